import json
import shutil

import geopandas as gpd
import pytest
import shapely

from python_udfs.readers.sources import municipal_borders, vienna_borders

MUNICIPAL, VIENNA = "gemeinden_95_geo.json", "ZAEHLBEZIRKOGD.json"


def shapes(raw):
    return raw.tables["municipal_borders"].to_pandas().set_index("municipality_code")["geometry"].map(shapely.from_wkb)


def edit(folder, name, change):
    path = folder.file(name)
    content = json.loads(path.read_bytes())
    change(content)
    path.write_text(json.dumps(content))


def without(*codes):
    def change(content):
        content["features"] = [f for f in content["features"] if not set(codes) & set(f["properties"].values())]

    return change


def recode(content, codes):
    for feature in content["features"]:
        feature["properties"]["iso"] = codes.get(feature["properties"]["iso"], feature["properties"]["iso"])


def as_shapefile(folder, directory):
    layer = gpd.read_file(folder.file(MUNICIPAL)).rename(columns={"iso": "g_id", "name": "g_name"})
    directory.mkdir()
    layer.assign(g_name="Größe").to_crs(31287).to_file(directory / "STATISTIK_AUSTRIA_GEM_20190101.shp")
    folder.remove(MUNICIPAL)


@pytest.mark.parametrize(
    ("source", "file", "count", "area_km2"),
    [
        (municipal_borders, "austria/gemeinden_95_topo.json", 2118, 83_880 + 415),  # Vienna twice
        (municipal_borders, "specimens/borders-2017/gemeinden_95_topo.json", 2100, 83_880),
        (municipal_borders, "specimens/borders-2017/gemeinden_wien_bezirke_geo.json", 2122, 83_880),
        (vienna_borders, f"austria/{VIENNA}", 250, 414.8),
    ],
)
def test_published_borders(real_data, read_piece, source, file, count, area_km2):
    rows = read_piece(source.SOURCE, (real_data / file).read_bytes())
    assert len(rows) == count
    assert shapely.area(shapely.from_wkb(rows["geometry"])).sum() / 1e6 == pytest.approx(area_km2, rel=0.01)
    assert rows.iloc[0, :2].dropna().tolist() in ([10101, "Eisenstadt"], [9010101])


def test_the_sample_has_the_flaws_of_real_borders(clean):
    borders = shapes(clean)
    assert {62347, 70327, 62252, 90001, 90101} <= set(borders.index)
    assert borders.index[~shapely.is_valid(borders)].tolist() == [10101]
    assert shapely.get_num_geometries(borders)[[30701, 62347]].tolist() == [2, 1]
    assert shapely.Polygon(borders[10702].geoms[0].exterior).contains(borders[10703])
    assert borders[62347].distance(borders[61056]) < 100 > borders[62347].distance(borders[61058])
    rural = borders.loc[10102:90000].to_numpy()
    country = shapely.union_all(rural)
    assert 0 < shapely.area(rural).sum() - country.area < country.area / 1000
    assert shapely.get_num_interior_rings(shapely.get_parts(country)).sum() > 0


@pytest.mark.parametrize("is_zipped", [True, False])
def test_a_shapefile_in_another_projection(folder, clean, tmp_path, is_zipped):
    as_shapefile(folder, tmp_path / "unpacked" if is_zipped else folder.path / "unpacked")
    if is_zipped:
        shutil.make_archive(folder.path / "download", "zip", tmp_path / "unpacked")
    raw = folder.read()
    assert raw.unrecognised == []
    assert shapely.hausdorff_distance(shapes(raw), shapes(clean)).max() < 2
    assert set(raw.tables["municipal_borders"]["name"].to_pylist()) == {"Größe"}
    assert [file.publisher for file in raw.files if file.source == "municipal_borders"] == ["Statistics Austria"]


@pytest.mark.parametrize(("part", "message"), [("*.prj", "declares no projection"), ("*.dbf", "lacks its .dbf")])
def test_an_incomplete_shapefile(folder, part, message):
    as_shapefile(folder, folder.path / "unpacked")
    folder.remove(part)
    assert message in folder.refusal()


def test_newer_borders_win_and_features_of_one_code_are_joined(folder, clean):
    shutil.copy(folder.file(MUNICIPAL), folder.path / "older.json")
    (folder.path / "districts.json").write_text('{"features": [{"properties": {"iso": "101"}}]}')
    merges = {"61056": 61060, "61058": 61061, "62347": 61061, "70327": 70370, "70330": 70370, "70341": 70370}
    edit(folder, MUNICIPAL, lambda content: recode(content, merges))
    edit(folder, MUNICIPAL, without("90101", "90201", "91001"))
    raw = folder.read()
    assert raw.unrecognised == ["districts.json", "older.json"]
    assert shapes(raw)[70370].area == pytest.approx(shapely.area(shapes(clean)[[70327, 70330, 70341]]).sum())


def test_borders_may_be_newer_than_the_population(folder):
    folder.remove("*BevStand_202[45].csv")
    folder.remove("*AUSSENWAND*")
    merges = {"61056": 61060, "61058": 61061, "62347": 61061, "62252": 62280, "62267": 62280}
    edit(folder, MUNICIPAL, lambda content: recode(content, merges | dict.fromkeys(["70327", "70330", "70341"], 70370)))
    assert 62280 in shapes(folder.read())


def far_away(content):
    content["features"][0]["geometry"]["coordinates"] = [[[47, 16], [48, 16], [48, 17], [47, 16]]]


@pytest.mark.parametrize(
    ("name", "change", "message"),
    [
        (MUNICIPAL, without("70330", "90201"), "no border for municipality 70330, 90201 of population/"),
        (MUNICIPAL, lambda content: recode(content, {"10101": "10199"}), "unknown municipality 10199: not in"),
        (MUNICIPAL, lambda content: recode(content, {"10701": "x"}), "feature 2: 'x' is not a municipality code"),
        (MUNICIPAL, lambda content: recode(content, {"10701": None}), "feature 2: the code is missing"),
        (MUNICIPAL, lambda content: content["features"][0].update(geometry=None), "no polygon for 10101"),
        (MUNICIPAL, far_away, "outside Austria for 10101"),
        (VIENNA, without("0210"), "no border for registration district 9020110 of vie_303.csv"),
    ],
)
def test_bad_borders_are_refused_by_name(folder, name, change, message):
    edit(folder, name, change)
    assert message in folder.refusal()


def test_broken_downloads(folder):
    path = folder.file(MUNICIPAL)
    path.write_bytes(path.read_bytes()[:-50])
    folder.file(VIENNA).write_text("<html>")
    vienna, municipal = folder.problems()
    assert "HTML" in vienna.cause
    assert "truncated" in municipal.cause
