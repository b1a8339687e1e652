"""A result as text, plots and calculation sheets. Nothing here computes: each verdict is read from the checks."""
