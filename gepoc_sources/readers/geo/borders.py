"""One border for each code: checked and projected, but not repaired."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import pandas as pd

from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.geo.extent import EAST, EQUAL_AREA, LONGITUDE_LATITUDE, NORTH, SOUTH, WEST
from gepoc_sources.readers.geo.layers import ENCODING_ADVICE, code_text, read_layer
from gepoc_sources.readers.problems import WHOLE_FILE, Problem, RawDataError, listing, refusal


def read_borders(
    document: Document,
    code_columns: Sequence[str],
    parse_code: Callable[[str], int],
    name_columns: Sequence[str] = (),
    metric_crs: str | None = None,
) -> pd.DataFrame:
    """The columns code, name, geometry (WKB) and vertices, in order of code.

    `metric_crs` is tried if the file declares no projection and is not in degrees.
    """
    import shapely

    layer = read_layer(document)
    codes = _codes(document.name, _first_column(layer, code_columns), parse_code)
    parts, owners = shapely.get_parts(layer.geometry.to_numpy(), return_index=True)
    parts, within = shapely.get_parts(parts, return_index=True)  # a collection may hold multipolygons
    is_polygon = (shapely.get_type_id(parts) == shapely.GeometryType.POLYGON) & ~shapely.is_empty(parts)
    owners = owners[within][is_polygon]
    if len(without := codes.drop(owners)):
        raise refusal(document.name, "geometry", f"no polygon for {listing(sorted(set(without)))}")

    polygons = layer.iloc[owners].set_geometry(parts[is_polygon], crs=layer.crs).geometry.set_axis(codes[owners])
    polygons = _projected(document.name, polygons, metric_crs).sort_index(kind="stable")
    positions, distinct = pd.factorize(polygons.index)
    borders = shapely.multipolygons(polygons.to_numpy(), indices=positions)
    names = _first_column(layer, name_columns).astype("str").str.strip().str.normalize("NFC")
    if len(garbled := names[names.str.contains("[\x80-\x9f]", na=False)]):  # letters of DOS or Mac, read as Latin-1
        raise refusal(
            document.name,
            f"feature {garbled.index[0] + 1}",
            f"the name {garbled.iloc[0]!r} is garbled; {ENCODING_ADVICE}",
        )
    return pd.DataFrame(
        {
            "code": distinct,
            "name": names.where(names != "").groupby(codes).first().to_numpy(),
            "geometry": shapely.to_wkb(borders),
            "vertices": shapely.get_num_coordinates(borders),
        }
    )


def keep_best(
    collection: Collection,
    table: str,
    pieces: dict[str, pd.DataFrame],
    rank: Callable[[pd.DataFrame], Any],
    mismatches: Callable[[Collection, str, pd.DataFrame], Iterable[Problem]],
) -> list[Problem]:
    """Borders from two files would not fit each other, so only one file is used: if possible, one that matches."""
    problems = {file: list(mismatches(collection, file, rows)) for file, rows in pieces.items()}
    best = max(pieces, key=lambda file: (not problems[file], rank(pieces[file])))
    collection.put(best, table, pieces[best])
    collection.unused_files |= {file: "newer or finer borders are used" for file in pieces if file != best}
    return [problem for found in problems.values() for problem in found]


def _first_column(layer: Any, names: Sequence[str]) -> pd.Series:
    return next((layer[name] for name in names if name in layer), pd.Series(None, layer.index, dtype=object))


def _codes(file: str, cells: pd.Series, parse_code: Callable[[str], int]) -> pd.Series:
    codes, problems = [], []
    for number, cell in enumerate(cells, start=1):
        try:
            if pd.isna(cell):
                raise ValueError("the code is missing")
            codes.append(parse_code(code_text(cell)))
        except ValueError as error:
            problems.append(Problem(file, f"feature {number}", str(error)))
    if problems:
        raise RawDataError(problems)
    return pd.Series(codes)


def _projected(file: str, polygons: Any, metric_crs: str | None) -> Any:
    if polygons.crs is None:
        if abs(polygons.total_bounds).max() <= 180:
            polygons = polygons.set_crs(LONGITUDE_LATITUDE)
        elif metric_crs and _is_in_austria(polygons.set_crs(metric_crs)).all():
            polygons = polygons.set_crs(metric_crs)
        else:
            cause = "declares no projection, and its coordinates are not longitude and latitude"
            raise refusal(file, WHOLE_FILE, f"{cause}; add the .prj file of a shapefile, or the member crs in JSON")
    is_inside = _is_in_austria(polygons)
    if not is_inside.all():
        outside = listing(sorted(set(polygons.index[~is_inside])))
        cause = f"coordinates outside Austria for {outside}; check the projection and the order of the axes"
        raise refusal(file, "geometry", cause)
    return polygons.to_crs(EQUAL_AREA)


def _is_in_austria(polygons: Any) -> Any:
    box = polygons.to_crs(LONGITUDE_LATITUDE).bounds
    return (box["minx"] >= WEST) & (box["maxx"] <= EAST) & (box["miny"] >= SOUTH) & (box["maxy"] <= NORTH)
