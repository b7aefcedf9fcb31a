"""Build and test the warehouse; without raw files, from the synthetic sample."""

from argparse import ArgumentParser, Namespace

from gepoc_warehouse.build import build
from gepoc_warehouse.commands.options import add_database, add_raw
from gepoc_warehouse.summary import summarise
from gepoc_warehouse.variables import parse_variables


def add_arguments(parser: ArgumentParser) -> None:
    add_raw(parser)
    add_database(parser)
    parser.add_argument("--var", action="append", default=[], metavar="NAME=VALUE", help="set a dbt variable")


def run(options: Namespace) -> None:
    build(options.raw, options.database, parse_variables(options.var))
    print(summarise(options.database))
