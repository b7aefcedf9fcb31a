"""Write the warehouse's figures, validation and sources as one HTML file that works offline."""

from argparse import ArgumentParser, Namespace
from contextlib import nullcontext
from pathlib import Path

from gepoc_warehouse.database import SYNTHETIC_NOTICE
from gepoc_warehouse.errors import GepocError, UsageError
from gepoc_warehouse.options import add_database
from gepoc_warehouse.reading.reader import opened


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE.html", help="an earlier report is replaced")
    add_database(parser)
    parser.add_argument(
        "--compare",
        type=Path,
        metavar="FILE",
        help="an earlier database, to score against the new counts; or one with the other method or another scenario",
    )
    parser.add_argument("--runs", type=Path, metavar="DIR", help="a folder from `gepoc simulate`, to show its spread")


def run(options: Namespace) -> None:
    # A database named without --database would otherwise be overwritten.
    databases = [database.resolve() for database in (options.database, options.compare) if database]
    if options.file.suffix.lower() not in (".html", ".htm") or options.file.resolve() in databases:
        raise UsageError(f"{options.file} cannot be the report. Name a .html file, and the warehouse with --database.")
    if options.file.is_dir():
        raise UsageError(f"{options.file} is a folder.")
    if options.compare and not options.compare.is_file():
        raise GepocError(f"{options.compare} is no file. --compare names a second database.")

    # Matplotlib is slow to import, and no other command needs it.
    from gepoc_warehouse.report.page import write_report

    with (
        opened(options.database) as reader,
        opened(options.compare) if options.compare else nullcontext() as compared,
    ):
        write_report(reader, options.file, compared, options.runs)
        print(f"Wrote {options.file}.", *([SYNTHETIC_NOTICE] if reader.is_synthetic else []))
