"""Failures that a person can act on. The command prints them without a traceback."""

import errno
import os

_NO_ROOM = [os.strerror(code) for code in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)]


class GepocError(Exception):
    """Bad data, a failed test, or a file that cannot be used."""

    exit_status = 1


class UsageError(GepocError):
    exit_status = 2


class InterruptError(GepocError):
    exit_status = 130


def full_disk(error: BaseException) -> GepocError | None:
    """A short form of an error that comes from a full disk, after which every step of a build fails in its turn.

    DuckDB, Arrow and dbt each have errors of their own, but all quote the system's words.
    """
    lines = str(error).splitlines()
    causes = [line.strip() for line in lines if any(words in line for words in _NO_ROOM)]
    if not causes:
        return None
    outcome = [lines[-1]] if isinstance(error, GepocError) and lines[-1].strip() not in causes else []
    return GepocError("\n".join([f"The disk is full. Make room and try again. The system says: {causes[0]}", *outcome]))
