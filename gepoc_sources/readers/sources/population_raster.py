"""Residents by grid cell: GHS-POP of the Global Human Settlement Layer."""

import re
from collections.abc import Iterator
from importlib.util import find_spec
from itertools import combinations
from pathlib import PurePosixPath

import pandas as pd

from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.geo.raster import open_raster, populated_cells
from gepoc_sources.readers.problems import WHOLE_FILE, Problem, listing, refusal
from gepoc_sources.readers.source import Reading, Source

TABLE = "population_cells"
CENTRE = ["easting", "northing"]
MAX_PERSONS = 100_000_000  # several times the residents of Austria's bounding box
# The centres of neighbouring cells are further apart than this share of the larger cell's side.
OVERLAP_DISTANCE = 0.35

_TIFF_MAGIC = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
_NOT_POPULATION = re.compile(r"^ghs_(?!pop)|\.(ovr|msk)$")  # other GHS products, overviews and masks


def recognises(document: Document) -> bool:
    if not document.head.startswith(_TIFF_MAGIC) or _NOT_POPULATION.search(PurePosixPath(document.name).name.lower()):
        return False
    if not find_spec("rasterio"):
        return True  # to be refused with advice
    with open_raster(document) as raster:
        return raster.count == 1 and raster.crs is not None


def read(document: Document, _code_lists: CodeLists) -> Reading:
    if not find_spec("rasterio"):
        cause = 'a raster needs rasterio; run pip install ".[raster]", or take the file out of the folder'
        raise refusal(document.name, WHOLE_FILE, cause)
    with open_raster(document) as raster:
        try:
            cells = populated_cells(document.name, raster)
        except OSError as error:
            raise refusal(document.name, WHOLE_FILE, "is truncated or damaged; download it again") from error
    if (total := cells["persons"].sum()) > MAX_PERSONS:
        cause = f"its cells around Austria sum to {total:.3g}, so they are not residents, or no-data is not declared"
        raise refusal(document.name, WHOLE_FILE, cause)
    return Reading({}, piece=cells)


def assemble(collection: Collection, pieces: dict[str, pd.DataFrame]) -> Iterator[Problem]:
    tiles = {file: cells for file, cells in pieces.items() if len(cells)}
    files = listing(pieces, limit=2)
    if not tiles:
        yield Problem(files, WHOLE_FILE, "no populated cell lies in or near Austria; download the tiles that cover it")
        return
    cells = pd.concat(tiles, names=["file", None])
    if len(tiles) > 1:
        cells = cells[~cells.round(dict.fromkeys(CENTRE, 2)).duplicated([*CENTRE, "persons"])]
        for (file, here), (other, there) in combinations(cells.groupby("file"), 2):
            if _overlap(here, there):
                cause = f"overlaps {other} with other cells or values; keep one year and one resolution"
                yield Problem(str(file), WHOLE_FILE, cause)
    collection.put(files, TABLE, cells)


def _overlap(here: pd.DataFrame, there: pd.DataFrame) -> bool:
    from scipy.spatial import KDTree

    reach = OVERLAP_DISTANCE * max(here["cell_size"].max(), there["cell_size"].max())
    distances, _ = KDTree(here[CENTRE], balanced_tree=False).query(there[CENTRE], distance_upper_bound=reach)
    return bool(distances.min() < reach)


SOURCE = Source(
    name="population_raster",
    file_name_pattern=r"^ghs_pop.*\.(tiff?|zip)$",
    expected_content="a GeoTIFF with one band and a projection",
    recognises=recognises,
    read=read,
    assemble=assemble,
)
