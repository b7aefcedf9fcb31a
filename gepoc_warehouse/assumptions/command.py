"""Write an assumptions file to start your own scenario from, filled with the last observed values."""

import csv
from argparse import ArgumentParser, Namespace
from pathlib import Path

from gepoc_warehouse.build.summary import command_line
from gepoc_warehouse.database import SYNTHETIC_NOTICE, connect, is_synthetic
from gepoc_warehouse.errors import UsageError
from gepoc_warehouse.options import add_database
from gepoc_warehouse.output_folder import require_free

_NAME = "my_scenario"
_LAST_OBSERVED = """
    with series as (
        select year, 1 as place, 'total_fertility_rate' as indicator, round(total_fertility_rate, 2) as value
        from fertility_indicators where region_level = 'country'
        union all
        select year, 2, 'mean_age_at_childbearing', round(mean_age_at_childbearing, 1)
        from fertility_indicators where region_level = 'country'
        union all
        select year, 3, if(sex = 'm', 'life_expectancy_men', 'life_expectancy_women'), round(life_expectancy, 1)
        from life_tables where region_level = 'country' and age = 0
        union all
        select year, 4, 'net_migration', round(sum(immigrants - emigrants))
        from population_balance where region_level = 'country' group by year
    )
    select indicator, max(year), arg_max(value, year) from series
    where year in (select year from provenance where quantity = 'deaths' and basis <> 'forecast')
    group by place, indicator order by place, indicator
"""


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a new .csv file, such as data/raw/assumptions.csv")
    add_database(parser)


def run(options: Namespace) -> None:
    if options.file.suffix.lower() != ".csv":
        raise UsageError(f"Name a .csv file, not {options.file}. Once edited, it may be saved as .xlsx or .ods.")
    require_free(options.file)
    with connect(options.database) as connection:
        observed = connection.execute(_LAST_OBSERVED).fetchall()
        notices = [SYNTHETIC_NOTICE] if is_synthetic(connection) else []
        [(method,)] = connection.execute("select method from model_constants").fetchall()
    last = max(year for _, year, _ in observed)
    future = (last + 30) // 10 * 10
    options.file.parent.mkdir(parents=True, exist_ok=True)
    with options.file.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["scenario", "indicator", "region_id", "year", "value"])
        for indicator, year, value in observed:
            writer.writerows([_NAME, indicator, "AT", each, f"{value:g}"] for each in (year, future))
    print(
        f"Wrote {options.file}. Its rows for {last} show what was observed. Change those for {future}, or add years.",
        f"Keep it in the raw folder, and run: gepoc build --var scenario={_NAME} --var method={method}",
        "For municipalities and districts, or to add scenarios with `gepoc project`, choose --var method=refined."
        if method == "paper"
        else f"It is quicker to add it beside the scenario that you have: {command_line(options.database, 'project')}",
        *notices,
        sep="\n",
    )
