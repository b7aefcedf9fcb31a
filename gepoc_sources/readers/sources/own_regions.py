"""A user's own regions, such as school catchments: one row for each region and member."""

from collections.abc import Iterator
from itertools import zip_longest

import pandas as pd

from gepoc_places.finding import NoPlaceError, RegionFinder
from gepoc_places.members import MemberFinder
from gepoc_places.places import RESERVED_LEVELS, Place, places_of
from gepoc_places.spelling import spellings
from gepoc_sources.readers import ogd, text
from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.known_regions import known_regions
from gepoc_sources.readers.own_columns import OwnColumns
from gepoc_sources.readers.problems import WHOLE_FILE, Problem, RawDataError, listing
from gepoc_sources.readers.records import records
from gepoc_sources.readers.source import Reading, Source
from python_udfs.names import as_seen, is_plain_text

COLUMNS = ("GROUPING", "NAME", "MEMBER")
_HEADER = OwnColumns(COLUMNS)
MOST_REGIONS = 10_000


def _read(document: Document, _code_lists: CodeLists) -> Reading:
    header = _HEADER.header_of(document)
    rows, problems = [], []
    below = text.body(document.read(), header)
    for line, _, written in records(document.name, below, header.delimiter, header.line, padded=True):
        # Not `text.clean`, which would take the closing mark from a name such as Sprengel "Nord".
        cells = list(map(as_seen, written))
        try:
            if any(cells[header.named_width :]):
                raise ValueError(
                    "there are more values than columns; give each member a row, and put a comma in quotes"
                )
            if any(cells):
                by_column = dict(zip_longest(header.columns[: header.named_width], cells, fillvalue=""))
                rows.append((*_parse(by_column), document.name, f"line {line}"))
        except ValueError as error:
            problems.append(Problem(document.name, f"line {line}", str(error)))
    if problems or not rows:
        raise RawDataError(problems or [Problem(document.name, WHOLE_FILE, "no region follows the header")])
    return Reading({}, piece=pd.DataFrame(rows, columns=["grouping", "name", "member", "file", "place"]))


def _parse(cells: dict[str, str]) -> tuple[str, str, str]:
    for column in COLUMNS:
        if not cells[column] or not is_plain_text(cells[column]):
            raise ValueError(f"the {column.lower()} is {'not plain text' if cells[column] else 'missing'}")
    grouping, name, member = (cells[column] for column in COLUMNS)
    if grouping.lower() in RESERVED_LEVELS:
        raise ValueError(f"{grouping} is one of gepoc's own levels; choose another grouping")
    if ":" in grouping:
        raise ValueError("a grouping cannot have a colon, which parts it from the name in a region's id")
    return grouping, name, ogd.as_typed(member)


def _assemble(collection: Collection, pieces: dict[str, pd.DataFrame]) -> Iterator[Problem]:
    """A region may be spread over files and sheets. Names that differ only in their capitals are one."""
    if not collection.built_regions and (collection.refused_sources or collection.table("municipal_population").empty):
        return  # that fault is reported, and would show again in every name
    finder = RegionFinder(places_of(collection.built_regions or known_regions(collection)))
    members, spelt = MemberFinder(finder), pd.concat(pieces.values(), ignore_index=True)
    spelt["grouping"] = spelt.groupby(spelt["grouping"].str.casefold())["grouping"].transform("first")
    spelt["name"] = spelt.groupby(["grouping", spelt["name"].str.casefold()])["name"].transform("first")
    of_grouping = {key: members.company_of(each) for key, each in spelt.groupby("grouping")["member"]}
    of_region = {key: members.company_of(each) for key, each in spelt.groupby(["grouping", "name"])["member"]}
    rows = []
    for grouping, name, member, file, line in spelt.itertuples(index=False):
        try:
            match = members.find(member, of_region[grouping, name], of_grouping[grouping])
        except NoPlaceError as error:
            yield Problem(file, line, str(error).replace("\n", "\n  "))
            continue
        found = match.place.region
        is_spelt_out = finder.knows(member) or spellings(found.name)[0] in spellings(member)[0]
        if match.remark or match.alternatives or not is_spelt_out:
            taken = f'{file}, {line}: "{member}" is taken as {found.name} ({found.id}), {match.place.description}.'
            notice = " ".join(filter(None, [taken, match.remark, match.alternatives]))
            collection.notices.append(notice.replace("\n", "\n  "))
        rows.append((grouping, name, _code(match.place)))
    table = pd.DataFrame(rows, columns=["grouping", "name", "region_code"]).drop_duplicates()
    if (count := len(table.drop_duplicates(["grouping", "name"]))) > MOST_REGIONS:
        yield Problem(listing(pieces), WHOLE_FILE, f"there are {count:,} regions, and gepoc takes {MOST_REGIONS:,}")
    collection.put(listing(pieces), "own_regions", table)


def _code(place: Place) -> int:
    return int(place.regions[0].id.removeprefix("AT").lstrip("-") or 0)


SOURCE = Source(
    name="own_regions",
    file_name_pattern="(?!)",  # no name marks it
    expected_content=_HEADER.expected,
    recognises=_HEADER.are_meant_in,
    read=_read,
    assemble=_assemble,
)
