"""A command's work must not fail because nobody reads its output, or because the terminal lacks a letter."""

import errno
import os
import sys
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from io import StringIO
from typing import Any, TextIO

_SPELLINGS = {"ä": "ae", "ö": "oe", "ü": "ue", "Ä": "Ae", "Ö": "Oe", "Ü": "Ue", "ß": "ss"}
_SPELLINGS |= {"\N{EN DASH}": "-", "\N{EM DASH}": "-", "\N{MINUS SIGN}": "-"}


@contextmanager
def forgiving_streams() -> Iterator[None]:
    with redirect_stdout(_Forgiving(sys.stdout)), redirect_stderr(_Forgiving(sys.stderr)):
        yield


class _Forgiving:
    def __init__(self, stream: TextIO | None) -> None:
        self._stream = stream or StringIO()  # Python has none for a stream that the shell closed

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        with self._discarding_after_failure():
            self._stream.write(text if text.isascii() else "".join(map(self._printable, text)))
        return len(text)

    def flush(self) -> None:
        with self._discarding_after_failure():
            self._stream.flush()

    def _printable(self, letter: str) -> str:
        try:
            letter.encode(self._stream.encoding or "utf-8", "surrogateescape" if self._passes_bytes else "strict")
        except UnicodeEncodeError:
            return (
                _SPELLINGS.get(letter)
                or unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
                or "?"
            )
        return letter

    @property
    def _passes_bytes(self) -> bool:
        return self._stream.errors == "surrogateescape"

    @contextmanager
    def _discarding_after_failure(self) -> Iterator[None]:
        """Otherwise Python would try again as it exits, and complain. Only a closed pipe is no fault."""
        try:
            yield
        except OSError as error:
            nowhere = os.open(os.devnull, os.O_WRONLY)
            os.dup2(nowhere, self._stream.fileno())
            os.close(nowhere)
            is_closed_on_windows = sys.platform == "win32" and error.errno == errno.EINVAL
            if not (isinstance(error, BrokenPipeError) or is_closed_on_windows):
                raise
