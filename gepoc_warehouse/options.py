"""Options that several commands share."""

import os
import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path

from gepoc_warehouse.database import DEFAULT_DATABASE
from gepoc_warehouse.errors import UsageError
from python_udfs.project import DEFAULT_MEMORY_LIMIT


def named_raw() -> Path | None:
    return Path(folder) if (folder := os.environ.get("GEPOC_RAW_DIR")) else None


def add_raw(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--raw",
        type=Path,
        default=named_raw(),
        metavar="DIR",
        help="folder of published files (default: GEPOC_RAW_DIR, or data/raw)",
    )


def add_without(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--without",
        action="append",
        metavar="SOURCE",
        help="leave out an optional source, as if its files were absent; may be repeated (default: GEPOC_WITHOUT)",
    )


def sources_left_out(options: Namespace) -> frozenset[str]:
    # The readers are slow to import, and most commands that come here read no raw file.
    from gepoc_sources.readers.leaving_out import sources_named

    try:
        return sources_named(options.without)
    except ValueError as error:
        raise UsageError(str(error)) from None


def default_database() -> Path:
    return Path(os.environ.get("GEPOC_DATABASE") or DEFAULT_DATABASE)


def add_database(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--database",
        type=Path,
        default=default_database(),
        metavar="FILE",
        help=f"the warehouse (default: GEPOC_DATABASE, or {DEFAULT_DATABASE})",
    )


def add_memory_limit(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--memory-limit",
        type=_size,
        default=os.environ.get("GEPOC_MEMORY_LIMIT") or None,
        metavar="SIZE",
        help=f"what DuckDB may use before it spills to disk (default: GEPOC_MEMORY_LIMIT, or {DEFAULT_MEMORY_LIMIT})",
    )


def _size(text: str) -> str:
    if not re.fullmatch(r"\d+(\.\d+)? ?[MG]i?B", text, re.IGNORECASE):
        raise ArgumentTypeError("must be a size such as 1GB or 800MB")
    return text


def seed(text: str) -> int:
    if not text.isdecimal():
        raise ArgumentTypeError("must be a whole number, 0 or more")
    return int(text)


def positive_integer(text: str) -> int:
    if not (text.isdecimal() and int(text) > 0):
        raise ArgumentTypeError("must be a whole number above 0")
    return int(text)
