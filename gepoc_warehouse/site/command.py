"""Write a static site on which anybody can explore the places, in German and English."""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from gepoc_warehouse.options import add_database
from gepoc_warehouse.output_folder import checksums_of, recorded_files, replacing_folder
from gepoc_warehouse.reading.reader import opened
from gepoc_warehouse.reading.words import LANGUAGES
from gepoc_warehouse.site.contents import Contents
from gepoc_warehouse.site.imprint import Imprint, add_imprint
from gepoc_warehouse.site.page import write_site

_RECORD = "gepoc-site.json"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("directory", type=Path, metavar="DIR", help="the folder to write")
    add_database(parser)
    parser.add_argument("--within", metavar="PLACE", help="only this place and its parts, such as a state or district")
    parser.add_argument("--lang", choices=LANGUAGES, default="de", help="the language that it opens in (default: de)")
    add_imprint(parser)


def run(options: Namespace) -> None:
    with opened(options.database) as reader:
        top = reader.places[0] if options.within is None else reader.finder.find(options.within).place
        with replacing_folder(options.directory, ["index.html", _RECORD], _earlier_site) as draft:
            contents = Contents(reader, top, with_parts=True, imprint=Imprint(options.publisher, options.title))
            write_site(contents, options.lang, draft)
            (draft / _RECORD).write_text(json.dumps({"gepoc_site": checksums_of(draft)}))
    print(f"Wrote the site of {top.region.name}, with {len(contents.pages):,} places.", *contents.advice, sep="\n")
    if not options.publisher:
        print("The site says that it names no publisher. Before you publish it, name one with --publisher.")
    print(f"Open {options.directory / 'index.html'} in a browser, or copy the folder to a web host.")


def _earlier_site(directory: Path) -> set[str]:
    return recorded_files(directory, _RECORD, "gepoc_site")
