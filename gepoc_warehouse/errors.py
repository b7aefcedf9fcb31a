"""Failures that a person can act on. The command prints them without a traceback."""


class GepocError(Exception):
    """Bad data, a failed test, or a file that cannot be used."""

    exit_status = 1


class UsageError(GepocError):
    exit_status = 2
