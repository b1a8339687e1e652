"""The equations: dimensionless and vectorised, with no files, units or printing."""
