"""The borders of the municipalities, from Statistics Austria or simplified by Flooh Perlot."""

import re

import pandas as pd

from python_udfs.readers import ogd
from python_udfs.readers.area_status import area_status
from python_udfs.readers.catalogue import Publisher, packaged_settings
from python_udfs.readers.code_lists import CodeLists
from python_udfs.readers.collection import Collection
from python_udfs.readers.documents import Document
from python_udfs.readers.geo.borders import keep_best, read_borders
from python_udfs.readers.geo.layers import has_codes
from python_udfs.readers.problems import Problem
from python_udfs.readers.source import Reading, Source

NAME = "municipal_borders"
CODE_COLUMNS = ("iso", "g_id")
NAME_COLUMNS = ("name", "g_name")
CODE = r"[1-9]\d{4}"
OFFICIAL_PUBLISHER = Publisher(**packaged_settings()["publishers"]["statistics_austria"])


def read(document: Document, _code_lists: CodeLists) -> Reading:
    borders = read_borders(document, CODE_COLUMNS, _municipality, NAME_COLUMNS)
    publisher = None if has_codes(document, ["iso"], CODE) else OFFICIAL_PUBLISHER
    return Reading({}, piece=borders.rename(columns={"code": "municipality_code"}), publisher=publisher)


def _municipality(cell: str) -> int:
    if not re.fullmatch(CODE, cell):
        raise ValueError(f"{cell[:40]!r} is not a municipality code")
    return ogd.municipality(cell)


def assemble(collection: Collection, pieces: dict[str, pd.DataFrame]) -> list[Problem]:
    keep_best(collection, NAME, pieces, lambda rows: (area_status(rows["municipality_code"]), rows["vertices"].sum()))
    return []


SOURCE = Source(
    name=NAME,
    file_name_pattern=r"^gemeinden_.*(geo|topo).*\.json$|^ogdext_gem_1.*\.zip$|^statistik_austria_gem_.*\.shp$",
    expected_content="GeoJSON, TopoJSON or a shapefile, with municipality codes as iso or g_id",
    recognises=lambda document: has_codes(document, CODE_COLUMNS, CODE),
    read=read,
    assemble=assemble,
    may_be_json=True,
)
