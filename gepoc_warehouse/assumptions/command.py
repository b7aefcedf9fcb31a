"""Write an assumptions file to start your own scenario from, filled with the recent trend and two variants."""

import csv
from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path

from gepoc_warehouse.assumptions.figures import NAME, starting_rows
from gepoc_warehouse.database import SYNTHETIC_NOTICE
from gepoc_warehouse.errors import UsageError
from gepoc_warehouse.options import add_database
from gepoc_warehouse.output_folder import require_free
from gepoc_warehouse.reading.reader import Reader, opened
from gepoc_warehouse.suggestions import command_line


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a new .csv file, such as data/raw/assumptions.csv")
    add_database(parser)


def run(options: Namespace) -> None:
    if options.file.suffix.lower() != ".csv":
        raise UsageError(f"Name a .csv file, not {options.file}. Once edited, it may be saved as .xlsx or .ods.")
    require_free(options.file)
    with opened(options.database) as reader:
        rows, explanation = starting_rows(reader)
        raw = _raw_folder_around(options.file, reader)
    method, notices = reader.method, [SYNTHETIC_NOTICE] if reader.is_synthetic else []
    options.file.parent.mkdir(parents=True, exist_ok=True)
    with options.file.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["scenario", "indicator", "region_id", "year", "value"])
        writer.writerows([scenario, indicator, "AT", year, f"{value:g}"] for scenario, indicator, year, value in rows)
    command = partial(command_line, options.database, raw=raw)
    build = command("build", "--var", f"scenario={NAME}", "--var", f"method={method}")
    place = "Keep it in the raw folder" if raw else "Keep it in the raw folder (--raw DIR, unless that is data/raw)"
    print(
        f"Wrote {options.file}. {explanation}",
        f"{place}, and run: {build}",
        "For municipalities and districts, or to add scenarios with `gepoc project`, choose --var method=refined."
        if method == "paper"
        else f"It is quicker to add it beside the scenario that you have: {command('project')}",
        *notices,
        sep="\n",
    )


def _raw_folder_around(file: Path, reader: Reader) -> Path | None:
    """The database does not record its raw folder, but it does the names of the files in it."""
    names = [name for (name,) in reader.connection.execute("select file from raw.source_files").fetchall()]
    return next((folder for folder in file.parents if any((folder / name).is_file() for name in names)), None)
