"""Options that several commands share."""

import os
from argparse import ArgumentParser, ArgumentTypeError
from pathlib import Path

from gepoc_warehouse.database import DEFAULT_DATABASE


def add_raw(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--raw",
        type=Path,
        default=os.environ.get("GEPOC_RAW_DIR") or None,
        metavar="DIR",
        help="folder of published files (default: GEPOC_RAW_DIR, or data/raw)",
    )


def add_database(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--database",
        type=Path,
        default=os.environ.get("GEPOC_DATABASE") or DEFAULT_DATABASE,
        metavar="FILE",
        help=f"the warehouse (default: GEPOC_DATABASE, or {DEFAULT_DATABASE})",
    )


def seed(text: str) -> int:
    if not text.isdecimal():
        raise ArgumentTypeError("must be a whole number, 0 or more")
    return int(text)


def positive_integer(text: str) -> int:
    if not (text.isdecimal() and int(text) > 0):
        raise ArgumentTypeError("must be a whole number above 0")
    return int(text)
