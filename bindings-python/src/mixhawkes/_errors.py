"""What the package raises and warns."""


class MixHawkesError(Exception):
    """The base of every error that this package raises."""


class InputError(MixHawkesError, ValueError):
    """A fault in the call, the model or the data: status 2 on the command line."""


class OutOfMemoryError(MixHawkesError, MemoryError):
    """The Java heap is too small for the job."""


class JavaError(MixHawkesError, RuntimeError):
    """Java is missing or too old, or it stopped during a call."""


class InternalError(MixHawkesError, RuntimeError):
    """A bug in mixhawkes. The message holds Java's stack trace."""


class MixHawkesWarning(UserWarning):
    """A reason to doubt a result, such as chains that have not converged."""
