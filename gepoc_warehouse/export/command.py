"""Write parameter files with a Frictionless data package; by default those of the paper's scenario SC2."""

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from functools import partial
from pathlib import Path

from gepoc_warehouse.database import SYNTHETIC_NOTICE
from gepoc_warehouse.export.selection import Request
from gepoc_warehouse.export.writing import export
from gepoc_warehouse.options import add_database


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("directory", type=Path, metavar="DIR", help="an earlier export in it is replaced")
    add_database(parser)
    parser.add_argument("--format", choices=["parquet", "csv"], default="parquet", help="default: parquet")
    parser.add_argument(
        "--parameter", action="append", default=[], metavar="MART", help="such as deaths; repeatable (default: SC2's)"
    )
    parser.add_argument(
        "--level", action="append", default=[], help="such as districts; repeatable (default: as in the paper)"
    )
    parser.add_argument("--years", type=_years, metavar="FIRST-LAST", help="both included, or one year (default: all)")


def run(options: Namespace) -> None:
    request = Request(options.parameter, options.level, options.years)
    origin = export(options.database, options.directory, request, options.format, partial(print, flush=True))
    print(f"Wrote these and datapackage.json to {options.directory}.")
    if origin.is_synthetic:
        print(SYNTHETIC_NOTICE)


def _years(text: str) -> range:
    match = re.fullmatch(r"([0-9]{4})(?:-([0-9]{4}))?", text)
    if not match or not (years := range(int(match[1]), int(match[2] or match[1]) + 1)):
        raise ArgumentTypeError("must be a year, or the first and the last, such as 2000-2050")
    return years
