"""The borders of the municipalities, from Statistics Austria or simplified by Flooh Perlot."""

import re

import pandas as pd

from gepoc_sources.readers import ogd
from gepoc_sources.readers.area_status import area_status
from gepoc_sources.readers.catalogue import Publisher, packaged_settings
from gepoc_sources.readers.checks.borders import municipalities_match
from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.geo.borders import keep_best, read_borders
from gepoc_sources.readers.geo.extent import AUSTRIA_LAMBERT
from gepoc_sources.readers.geo.layers import code_text, has_codes, is_shapefile, read_layer
from gepoc_sources.readers.problems import Problem
from gepoc_sources.readers.source import Reading, Source
from python_udfs.project import read_seed

NAME = "municipal_borders"
CODE_COLUMNS = ("iso", "g_id")
NAME_COLUMNS = ("name", "g_name")
CODE = r"[1-9]\d{4}"
OFFICIAL_PUBLISHER = Publisher(**packaged_settings()["publishers"]["statistics_austria"])


def recognises(document: Document) -> bool:
    if has_codes(document, CODE_COLUMNS, CODE):
        return True
    if not has_codes(document, ["id"], CODE):
        return False
    # Any layer may number its features as `id`, so most of the numbers must begin with a district's code.
    layer = read_layer(document)
    if not {"id", "name"} <= set(layer):
        return False
    districts = read_seed("districts")["district_code"].astype(str)
    return bool(layer["id"].map(code_text).str[:-2].isin(districts).mean() > 0.5)


def read(document: Document, _code_lists: CodeLists) -> Reading:
    # Statistics Austria's TopoJSON declares no projection. A shapefile without one has lost a file.
    metric_crs = None if is_shapefile(document) else AUSTRIA_LAMBERT
    borders = read_borders(document, (*CODE_COLUMNS, "id"), _municipality, NAME_COLUMNS, metric_crs)
    publisher = None if has_codes(document, ["iso"], CODE) else OFFICIAL_PUBLISHER
    return Reading({}, piece=borders.rename(columns={"code": "municipality_code"}), publisher=publisher)


def _municipality(cell: str) -> int:
    if not re.fullmatch(CODE, cell):
        raise ValueError(f"{cell[:40]!r} is not a municipality code")
    return ogd.municipality(cell)


def assemble(collection: Collection, pieces: dict[str, pd.DataFrame]) -> list[Problem]:
    return keep_best(collection, NAME, pieces, _rank, municipalities_match)


def _rank(rows: pd.DataFrame) -> tuple[int, float]:
    return area_status(rows["municipality_code"]), rows["vertices"].sum()


SOURCE = Source(
    name=NAME,
    file_name_pattern=r"^gemeinden_.*(geo|topo).*\.json$|^ogdext_gem_1.*\.zip$|^statistik_austria_gem_.*\.(shp|\w*json)$",
    expected_content="GeoJSON, TopoJSON or a shapefile, with municipality codes as iso, g_id or id",
    recognises=recognises,
    read=read,
    assemble=assemble,
    may_be_json=True,
    one_file_suffices=True,
)
