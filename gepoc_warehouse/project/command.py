"""Add scenarios and your own regions to a built warehouse, or renew them, without building all of it again."""

from argparse import ArgumentParser, Namespace

from gepoc_warehouse.dbt_process.loading import dbt_loading
from gepoc_warehouse.options import add_database, add_memory_limit, add_raw


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "scenarios",
        nargs="*",
        metavar="SCENARIO",
        help="one of your own, or an official variant such as growth (default: all of your own)",
    )
    add_raw(parser)
    add_database(parser)
    add_memory_limit(parser)


def run(options: Namespace) -> None:
    with dbt_loading():
        # These load beside dbt.
        from gepoc_warehouse.project.run import project
        from gepoc_warehouse.project.summary import summarise

        projected, has_other_regions = project(options.scenarios, options.raw, options.database, options.memory_limit)
    print(summarise(options.database, projected, has_other_regions))
