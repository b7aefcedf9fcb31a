"""Describe one municipality, district or state: its people, ages, births, deaths and migration."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

import duckdb

from gepoc_warehouse.database import connect
from gepoc_warehouse.errors import GepocError, UsageError
from gepoc_warehouse.options import add_database, positive_integer
from gepoc_warehouse.place.finding import PlaceFinder
from gepoc_warehouse.place.places import read_groups, read_places
from gepoc_warehouse.place.profile import Profile
from gepoc_warehouse.place.terminal import describe
from gepoc_warehouse.site.contents import Contents
from gepoc_warehouse.site.page import LANGUAGES, write_single_page


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("name", nargs="+", metavar="NAME_OR_ID", help="such as Graz, St. Pölten, Tyrol or 60101")
    add_database(parser)
    parser.add_argument(
        "--year",
        type=positive_integer,
        metavar="YEAR",
        help="the year to describe (default: the last that was counted)",
    )
    parser.add_argument(
        "--scenario", metavar="NAME", help="one that `gepoc project` added (default: the one chosen at the build)"
    )
    parser.add_argument("--html", type=Path, metavar="FILE", help="also write its page of `gepoc site` as one file")
    parser.add_argument("--lang", choices=LANGUAGES, default="en", help="the language that the page opens in")


def run(options: Namespace) -> None:
    if options.html and (options.html.suffix.lower() not in (".html", ".htm") or options.html.is_dir()):
        raise UsageError(f"{options.html} cannot be the page. Name a .html file.")
    with connect(options.database) as connection:
        try:
            places = read_places(connection)
            match = PlaceFinder(places, read_groups(connection, places)).find(" ".join(options.name))
            profile = Profile(connection, match.place, options.year, options.scenario)
            text = "\n\n".join(filter(None, [describe(profile, match.remark), match.alternatives]))
            if options.html:
                contents = Contents(connection, places, match.place, with_parts=False)
                start = {"year": options.year, "scenario": profile.scenario}
                write_single_page(contents, options.lang, options.html, start)
                text += f"\n\nWrote {options.html}."
        except duckdb.Error as error:
            raise GepocError(f"{options.database} cannot be read. Run `gepoc build` again.\n{error}") from error
    print(text)
