"""Build and test the warehouse; without raw files, from the synthetic sample."""

from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter

from gepoc_warehouse.build.run import build
from gepoc_warehouse.build.summary import summarise
from gepoc_warehouse.build.variables import describe_variables, parse_variables
from gepoc_warehouse.options import add_database, add_memory_limit, add_raw, add_without, sources_left_out


def add_arguments(parser: ArgumentParser) -> None:
    parser.formatter_class, parser.epilog = RawDescriptionHelpFormatter, describe_variables()
    add_raw(parser)
    add_database(parser)
    add_without(parser)
    parser.add_argument("--var", action="append", default=[], metavar="NAME=VALUE", help="set one of the vars below")
    add_memory_limit(parser)


def run(options: Namespace) -> None:
    build(options.raw, options.database, parse_variables(options.var), options.memory_limit, sources_left_out(options))
    print(summarise(options.database, options.raw))
