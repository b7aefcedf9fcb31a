"""Who publishes a site, under which title, and when it was written."""

import unicodedata
from argparse import ArgumentParser, ArgumentTypeError
from datetime import datetime
from typing import NamedTuple

from python_udfs.names import as_seen


class Imprint(NamedTuple):
    publisher: str | None = None
    title: str | None = None

    def described(self) -> dict[str, str | None]:
        return {"publisher": self.publisher, "title": self.title, "date": f"{datetime.now().astimezone():%Y-%m-%d}"}


def add_imprint(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--publisher", type=_text, metavar="TEXT", help="who publishes the page, for its footer and the line to cite"
    )
    parser.add_argument("--title", type=_text, metavar="TEXT", help="what the page is called, in both languages")


def _text(typed: str) -> str:
    text = as_seen(typed)
    # Bytes that are not in the terminal's encoding arrive as surrogates.
    if not text or any(unicodedata.category(letter) in ("Cc", "Cs") for letter in text):
        raise ArgumentTypeError("must be some text, without control characters or bytes of another encoding")
    return text
