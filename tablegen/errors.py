"""The three kinds of failure. Each message is one line that a user can act on."""


class InputError(ValueError):
    """The input is bad, or the question lies outside the theory."""


class SolverError(RuntimeError):
    """A solve did not converge, so there is no number to give."""


class DataError(RuntimeError):
    """A stored table is missing, damaged, or of a newer format."""
