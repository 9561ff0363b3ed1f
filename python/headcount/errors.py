"""The exceptions and warnings. Their messages are the command's, with keywords for its flags."""


class Error(Exception):
    """The base of every exception that headcount raises."""


class InputError(Error, ValueError):
    """A value that is malformed or out of range."""


class LimitError(Error, ValueError):
    """Valid input that is past a limit. ``force=True`` lifts the limits on work."""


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


class PlanWarning(UserWarning):
    """A sign that a plan is not the one that was meant, such as a salary in the wrong unit."""
