"""Why a file could not be fetched."""


class FetchError(Exception):
    """Trying again at once would not help."""


class IncompleteError(FetchError):
    """The server has only a part of an edition, as it may while one is being published."""


class PassingError(FetchError):
    """Worth another attempt."""


class NoAnswerError(PassingError):
    """The host took the request and did not answer it."""


class UnreachableError(PassingError):
    """No connection to the host."""
