"""Build and test the warehouse; without raw files, from the synthetic sample."""

import os
import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace, RawDescriptionHelpFormatter

from gepoc_warehouse.build.run import build
from gepoc_warehouse.build.summary import summarise
from gepoc_warehouse.build.variables import describe_variables, parse_variables
from gepoc_warehouse.options import add_database, add_raw, add_without, sources_left_out
from python_udfs.project import DEFAULT_MEMORY_LIMIT


def add_arguments(parser: ArgumentParser) -> None:
    parser.formatter_class, parser.epilog = RawDescriptionHelpFormatter, describe_variables()
    add_raw(parser)
    add_database(parser)
    add_without(parser)
    parser.add_argument("--var", action="append", default=[], metavar="NAME=VALUE", help="set one of the vars below")
    parser.add_argument(
        "--memory-limit",
        type=_size,
        default=os.environ.get("GEPOC_MEMORY_LIMIT") or None,
        metavar="SIZE",
        help=f"what DuckDB may use before it spills to disk (default: GEPOC_MEMORY_LIMIT, or {DEFAULT_MEMORY_LIMIT})",
    )


def run(options: Namespace) -> None:
    build(options.raw, options.database, parse_variables(options.var), options.memory_limit, sources_left_out(options))
    print(summarise(options.database))


def _size(text: str) -> str:
    if not re.fullmatch(r"\d+(\.\d+)? ?[MG]i?B", text, re.IGNORECASE):
        raise ArgumentTypeError("must be a size such as 1GB or 800MB")
    return text
