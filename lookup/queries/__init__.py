"""One module for each question: it checks, interpolates or solves, and returns a result."""
