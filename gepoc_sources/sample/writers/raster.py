"""A GHS-POP GeoTIFF: residents clustered in settlements, on the Mollweide grid."""

from importlib.util import find_spec
from pathlib import Path

import numpy as np

from gepoc_sources.sample.randomness import random_stream
from gepoc_sources.sample.world.axes import Floats
from gepoc_sources.sample.world.history import World

FILE_NAME = "GHS_POP_SYNTHETIC_54009_1000.tif"
MOLLWEIDE = "ESRI:54009"
CELL_SIZE = 1000
WEST, NORTH, COLUMNS, ROWS = 680_000, 5_830_000, 750, 400
NO_DATA = -200
NO_DATA_ROWS = 20  # a sea in the south

SETTLEMENTS_PER_UNIT = 4
HOMES_PER_SETTLEMENT = 40
SETTLEMENT_RADIUS = 0.012  # degrees
FOREIGN_TOWNS = ((11.6, 48.1), (15.6, 46.6), (17.6, 48.2))  # the last lies outside Austria's bounding box
FOREIGN_PEOPLE = 20_000


def write_raster(world: World, folder: Path) -> None:
    """Writes nothing without rasterio, which the file would need in order to be read."""
    if not find_spec("rasterio"):
        return
    import rasterio
    from rasterio import warp

    homes, people = _homes(world)
    x, y = np.array(warp.transform("EPSG:4326", MOLLWEIDE, *homes.T))
    edges = [np.arange(ROWS + 1), np.arange(COLUMNS + 1)]
    cells, *_ = np.histogram2d((NORTH - y) / CELL_SIZE, (x - WEST) / CELL_SIZE, edges, weights=people)
    cells[-NO_DATA_ROWS:] = NO_DATA
    folder.mkdir(parents=True, exist_ok=True)
    with rasterio.open(
        folder / FILE_NAME,
        "w",
        driver="GTiff",
        width=COLUMNS,
        height=ROWS,
        count=1,
        dtype="float32",
        crs=MOLLWEIDE,
        transform=rasterio.Affine(CELL_SIZE, 0, WEST, 0, -CELL_SIZE, NORTH),
        nodata=NO_DATA,
        compress="lzw",
        tiled=True,
    ) as raster:
        raster.write(cells.astype("float32"), 1)


def _homes(world: World) -> tuple[Floats, Floats]:
    """Points in longitude and latitude, and the people at each."""
    rng = random_stream(world.seed, "raster")
    low, high = (world.units[corner].to_numpy() for corner in (["west", "south"], ["east", "north"]))
    centres = low + (high - low) * rng.uniform(0.1, 0.9, (SETTLEMENTS_PER_UNIT, *low.shape))
    sizes = rng.dirichlet(np.ones(SETTLEMENTS_PER_UNIT), len(low)).T * world.population[-1].sum(axis=(1, 2))
    centres = np.vstack([centres.reshape(-1, 2), FOREIGN_TOWNS]).repeat(HOMES_PER_SETTLEMENT, axis=0)
    sizes = np.append(sizes, [FOREIGN_PEOPLE] * len(FOREIGN_TOWNS)).repeat(HOMES_PER_SETTLEMENT)
    return rng.normal(centres, SETTLEMENT_RADIUS), sizes / HOMES_PER_SETTLEMENT
