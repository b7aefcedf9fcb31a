"""Print the people of any places, ages, years and scenarios, or write them as a spreadsheet."""

import textwrap
from argparse import ArgumentParser, Namespace
from pathlib import Path

from gepoc_warehouse.options import add_database
from gepoc_warehouse.reading.reader import Reader, opened
from gepoc_warehouse.reading.words import LANGUAGES, Words, words_of
from gepoc_warehouse.table.files import as_csv, as_parquet, require_new, write_new
from gepoc_warehouse.table.origins import read_origins
from gepoc_warehouse.table.reading import Table, read_table
from gepoc_warehouse.table.request import SHOWN, Request, parse_ages, parse_years
from gepoc_warehouse.table.terminal import as_text


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("places", nargs="*", metavar="PLACE", help='a name or an id, such as Graz, "St. Pölten", 60101 or AT221')
    add("--sum", action="store_true", help="treat all the places as one area")
    add("--within", metavar="PLACE", help="take all the parts of this place at --level (default: Austria)")
    add("--level", metavar="LEVEL", help="such as districts, municipalities, nuts3 or a grouping of your own")
    add("--show", choices=SHOWN, default="people", help="change is births, deaths and net migration (default: people)")
    add("--ages", action="append", metavar="AGES", help="such as 6-9,80+ (default: all together)")
    add("--rates", type=Path, metavar="FILE", help="multiply the people by your own rates by age, such as of care")
    add("--sex", choices=("m", "f"), help="(default: both together)")
    add("--years", action="append", metavar="YEARS", help="such as 2025-2040 or 2025,2030 (default: all)")
    add("--scenario", action="append", metavar="NAME", help="may be repeated (default: the one chosen at the build)")
    add("--out", type=Path, metavar="FILE", help="write a new .csv, .parquet or .xlsx file instead of printing")
    add("--lang", choices=LANGUAGES, default="en", help="of the headings, and of the numbers in a CSV file")
    add_database(parser)


def run(options: Namespace) -> None:
    ages, years = parse_ages(options.ages, with_rates=options.rates is not None), parse_years(options.years)
    words = words_of(options.lang, "table")
    scenarios = options.scenario or []
    request = Request(
        options.places,
        options.sum,
        options.within,
        options.level,
        ages,
        options.sex,
        years,
        scenarios,
        options.show,
        options.rates,
    )
    if options.out:
        require_new(options.out)
    with opened(options.database) as reader:
        table = read_table(reader, request)
        if options.out:
            write_new(options.out, _content(reader, table, options.out.suffix.lower(), words))
    result = (
        f"Wrote {options.out}, with {len(table.rows):,} rows." if options.out else as_text(table, table.headed(words))
    )
    notes = [textwrap.fill(note, 100, break_on_hyphens=False) for note in table.notes(words)]
    print("\n\n".join(filter(None, [result, "\n".join(notes), *table.remarks])))


def _content(reader: Reader, table: Table, suffix: str, words: Words) -> bytes:
    if suffix != ".xlsx":
        return as_csv(table, words) if suffix == ".csv" else as_parquet(table, words)
    from gepoc_warehouse.table.workbook import as_workbook  # its library is slow to import

    return as_workbook(table, read_origins(reader, table, words), table.headed(words))
