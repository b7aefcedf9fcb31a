import gzip
import shutil
import sys

import numpy as np
import pytest
import rasterio
from pyproj import Geod, Transformer

from gepoc_sources.readers.geo import raster
from gepoc_sources.readers.sources.population_raster import SOURCE

SAMPLE = "GHS_POP*.tif"


def write_tiff(path, values, west=4_600_000, north=2_750_000, size=100, crs=3035, nodata=9999):
    values = np.array(values, "float32")
    grid = {
        "height": len(values),
        "width": values.shape[1],
        "transform": rasterio.Affine(size, 0, west, 0, -size, north),
    }
    with rasterio.open(path, "w", driver="GTiff", count=1, dtype="float32", crs=crs, nodata=nodata, **grid) as file:
        file.write(values, 1)
    return path


def test_only_populated_cells_are_read_across_windows(read_piece, tmp_path, monkeypatch):
    monkeypatch.setattr(raster, "WINDOW_SIDE", 2)
    path = write_tiff(tmp_path / "a.tif", [[1.5, 0, 9999], [np.nan, -1, 0], [0, 0, 7]])
    expected = [[4_600_050, 2_749_950, 100, 1.5], [4_600_250, 2_749_750, 100, 7]]
    assert read_piece(SOURCE, gzip.compress(path.read_bytes())).to_numpy() == pytest.approx(np.array(expected))


def test_a_raster_in_degrees_is_cut_to_austria(read_piece, tmp_path):
    path = write_tiff(tmp_path / "a.tif", np.ones((200, 300)), west=0, north=60, size=0.1, crs=4326)
    cells = read_piece(SOURCE, path.read_bytes())
    assert len(cells) == 79 * 28
    corner = cells.iloc[0]
    assert corner[:2].tolist() == pytest.approx(Transformer.from_crs(4326, 3035, always_xy=True).transform(9.45, 49.05))
    area, _ = Geod(ellps="GRS80").polygon_area_perimeter([9.4, 9.5, 9.5, 9.4], [49, 49, 49.1, 49.1])
    assert corner["cell_size"] ** 2 == pytest.approx(area, rel=1e-4)


def test_tiles_are_joined_and_shared_cells_count_once(folder, tmp_path):
    folder.remove(SAMPLE)
    (tmp_path / "tile").mkdir()
    write_tiff(tmp_path / "tile" / "GHS_POP_R4_C20.tif", [[1, 2]])
    shutil.make_archive(folder.path / "GHS_POP_R4_C20", "zip", tmp_path / "tile")
    write_tiff(folder.path / "east.tif", [[2, 4.5]], west=4_600_100)
    write_tiff(folder.path / "abroad.tif", [[8]], west=3_000_000)
    write_tiff(folder.path / "GHS_BUILT_S.tif", [[16]])
    raw = folder.read()
    assert sorted(raw.tables["population_cells"]["persons"].to_pylist()) == [1, 2, 4.5]
    assert raw.unrecognised == ["GHS_BUILT_S.tif"]


@pytest.mark.parametrize(
    ("tiles", "message"),
    [
        ([{"values": [[1]]}, {"values": [[2]]}], "overlaps 1.tif"),
        ([{"values": np.ones((10, 10))}, {"values": [[100]], "size": 1000}], "overlaps 1.tif"),
        ([{"values": [[1]], "west": 3_000_000}], "no populated cell"),
        ([{"values": [[3e38]], "nodata": None}], "no-data is not declared"),
    ],
)
def test_unusable_rasters(folder, tiles, message):
    folder.remove(SAMPLE)
    for number, tile in enumerate(tiles):
        write_tiff(folder.path / f"{number}.tif", **tile)
    assert message in folder.refusal()


def test_a_cut_raster(folder):
    path = folder.file(SAMPLE)
    path.write_bytes(path.read_bytes()[:-9000])
    assert "truncated or damaged" in folder.refusal()


def test_a_raster_without_rasterio(folder, monkeypatch):
    monkeypatch.setitem(sys.modules, "rasterio", None)
    assert 'pip install ".[raster]"' in folder.refusal()
