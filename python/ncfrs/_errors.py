"""An exception for each kind of failure. The message names the cause."""


class Error(Exception):
    """Any failure of ncfrs."""


class InvalidInputError(Error, ValueError):
    """A value or a file is wrong, contradictory or past a limit."""


class UnsupportedError(Error):
    """The input is sound, but asks for something that ncfrs cannot honour."""


class FileError(Error, OSError):
    """A file could not be read or written."""


class BundleError(Error):
    """A model or city bundle is damaged, or newer than this library."""


class OnnxRuntimeError(Error, RuntimeError):
    """ONNX Runtime or one of its providers could not start or run."""


class CancelledError(Error):
    """The solve was cancelled before it had any plan."""


class InvalidPlanError(Error):
    """A plan breaks a rule of its day."""


class InternalError(Error):
    """A fault in ncfrs itself. Every object stays usable."""
