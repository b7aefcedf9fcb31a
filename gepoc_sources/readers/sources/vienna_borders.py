"""The borders of Vienna's registration districts: ZAEHLBEZIRKOGD."""

import pandas as pd

from gepoc_sources.readers.checks.borders import registration_districts_match
from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.geo.borders import keep_best, read_borders
from gepoc_sources.readers.geo.layers import has_codes
from gepoc_sources.readers.problems import Problem
from gepoc_sources.readers.source import Reading, Source
from gepoc_sources.readers.vienna import registration_district

NAME = "vienna_borders"
CODE_COLUMNS = ("zbez",)


def read(document: Document, _code_lists: CodeLists) -> Reading:
    # Stored as a number, 0101 loses its first digit.
    borders = read_borders(document, CODE_COLUMNS, lambda cell: registration_district(f"9{cell.zfill(4)}"))
    return Reading({}, piece=borders.rename(columns={"code": "registration_district_code"}))


def assemble(collection: Collection, pieces: dict[str, pd.DataFrame]) -> list[Problem]:
    return keep_best(collection, NAME, pieces, lambda rows: rows["vertices"].sum(), registration_districts_match)


SOURCE = Source(
    name=NAME,
    file_name_pattern=r"^zaehlbezirkogd.*\.((geo)?json|shp|zip)$",
    expected_content="GeoJSON, TopoJSON or a shapefile, with codes of four digits as ZBEZ",
    recognises=lambda document: has_codes(document, CODE_COLUMNS, r"\d{3,4}"),
    read=read,
    assemble=assemble,
    may_be_json=True,
    one_file_suffices=True,
)
