"""The exceptions and the warning. Their messages are those of the command."""


class Error(Exception):
    """The base of every exception that headcount raises."""


class InputError(Error, ValueError):
    """A value that is malformed or out of range."""


class LimitError(Error, ValueError):
    """Valid input that is past a limit. Where the message names --force, pass ``force=True``."""


class NoOptimumError(Error, ValueError):
    """Extra staff cost nothing and always help, so no staff level is best."""


class SolverError(Error):
    """CBC failed, or gave an answer that did not pass the recheck."""


class TimeLimitError(Error, TimeoutError):
    """The time limit of the MILP passed before its answer was found."""


class Cancelled(Error):
    """The progress callback returned False."""


class ReadingNote(UserWarning):
    """Something that a reader left out or inferred."""
