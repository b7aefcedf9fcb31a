"""Describe one municipality, district or state: its people, ages, births, deaths and migration."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from gepoc_warehouse.errors import UsageError
from gepoc_warehouse.options import add_database, positive_integer
from gepoc_warehouse.place.profile import Profile
from gepoc_warehouse.place.terminal import describe
from gepoc_warehouse.reading.reader import opened
from gepoc_warehouse.reading.words import LANGUAGES
from gepoc_warehouse.site.contents import Contents
from gepoc_warehouse.site.imprint import Imprint, add_imprint
from gepoc_warehouse.site.page import write_single_page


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
    parser.add_argument("--lang", choices=LANGUAGES, default="en", help="of the text, and that the page opens in")
    add_imprint(parser)


def run(options: Namespace) -> None:
    if options.html and (options.html.suffix.lower() not in (".html", ".htm") or options.html.is_dir()):
        raise UsageError(f"{options.html} cannot be the page. Name a .html file.")
    imprint = Imprint(options.publisher, options.title)
    if any(imprint) and not options.html:
        raise UsageError("--publisher and --title belong to the page. Add --html FILE.")
    with opened(options.database) as reader:
        match = reader.finder.find(" ".join(options.name))
        profile = Profile(reader, match.place, options.year, options.scenario, options.lang)
        text = "\n\n".join(filter(None, [describe(profile, match.remark), match.alternatives]))
        if options.html:
            start = {"year": options.year, "scenario": profile.scenario.name}
            contents = Contents(reader, match.place, with_parts=False, imprint=imprint)
            write_single_page(contents, options.lang, options.html, start)
            text += f"\n\nWrote {options.html}."
    print(text)
