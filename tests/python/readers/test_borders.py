import json
import shutil

import geopandas as gpd
import pytest
import shapely

from gepoc_sources.readers.files import take_inventory
from gepoc_sources.readers.folder import survey_inventory
from gepoc_sources.readers.sources import municipal_borders, vienna_borders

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


def as_shapefile(folder, directory, encoding="UTF-8"):
    layer = gpd.read_file(folder.file(MUNICIPAL)).rename(columns={"iso": "g_id", "name": "g_name"})
    directory.mkdir()
    layer.assign(g_name="Größe").to_crs(31287).to_file(
        directory / "STATISTIK_AUSTRIA_GEM_20190101.shp", encoding=encoding
    )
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


def survey(path):
    return survey_inventory(take_inventory(path))


@pytest.mark.parametrize("is_zipped", [True, False])
def test_the_publishers_side_files(cases, tmp_path, is_zipped):
    stem, unpacked, packed = "STATISTIK_AUSTRIA_GEM_20250101", tmp_path / "unpacked", tmp_path / "packed"
    unpacked.mkdir()
    squares = gpd.GeoSeries([shapely.box(400_000 + n, 400_000, 400_001 + n, 400_001) for n in range(2114)], crs=31287)
    squares.to_file(unpacked / f"{stem}.shp")
    (unpacked / f"{stem}.cpg").unlink()
    for side_file in (cases / "borders").glob(f"{stem}.*"):
        shutil.copyfile(side_file, unpacked / side_file.name)
    shutil.make_archive(packed / "download", "zip", unpacked)
    found = survey(packed if is_zipped else unpacked)
    names = found.collection.table("municipal_borders").set_index("municipality_code")["name"]
    assert names[10609] == "Pöttsching"
    assert (len(names), names.str.contains("[äöüÄÖÜß]").sum(), found.unrecognised) == (2114, 362, {})


@pytest.mark.parametrize(
    ("encoding", "stated", "refusal"),
    [
        ("UTF-8", None, None),
        ("UTF-8", "ISO-8859-1", None),
        ("CP1252", None, None),
        ("CP850", "CP850", None),
        ("CP850", None, "is garbled; name the true encoding"),
        ("CP1252", "UTF-8", "not in the stated encoding"),
    ],
)
def test_a_shapefiles_names_are_never_garbled(folder, tmp_path, encoding, stated, refusal):
    as_shapefile(folder, tmp_path / "alone", encoding)
    [side_file] = (tmp_path / "alone").glob("*.cpg")
    side_file.unlink()
    if stated:
        side_file.with_suffix(".cst").write_text(stated)
    found = survey(tmp_path / "alone")
    if refusal:
        assert refusal in str(found.refusal())
    else:
        assert set(found.collection.table("municipal_borders")["name"]) == {"Größe"}


def test_a_published_topology_whose_type_comes_last(cases, read_piece):
    rows = read_piece(municipal_borders.SOURCE, (cases / "borders/gemeinden_995_topo.json").read_bytes())
    assert len(rows) == 2100
    assert shapely.area(shapely.from_wkb(rows["geometry"])).sum() / 1e6 == pytest.approx(83_880, rel=0.01)


def as_topology(layer):
    arcs, geometries = [], []
    for feature in layer.explode().iterfeatures():
        rings = feature["geometry"]["coordinates"]
        numbers = [[len(arcs) + n] for n in range(len(rings))]
        geometries.append({"type": "Polygon", "arcs": numbers, "properties": feature["properties"]})
        arcs += rings
    objects = {"finest": geometries, "coarser": geometries[:1]}
    objects = {name: {"type": "GeometryCollection", "geometries": listed} for name, listed in objects.items()}
    return {"type": "Topology", "objects": objects, "arcs": arcs}


@pytest.mark.parametrize("is_topology", [True, False])
@pytest.mark.parametrize(("source", "name"), [(municipal_borders, MUNICIPAL), (vienna_borders, VIENNA)])
def test_sorted_keys(folder, read_piece, source, name, is_topology):
    path = folder.file(name)
    content = as_topology(gpd.read_file(path)) if is_topology else json.loads(path.read_bytes())
    rows = read_piece(source.SOURCE, json.dumps(content, sort_keys=True))
    assert rows.equals(read_piece(source.SOURCE, path.read_bytes()))


@pytest.mark.parametrize(("code_column", "suffix"), [("id", "shp"), ("id", "json"), ("g_id", "json")])
def test_the_publishers_other_editions(folder, clean, code_column, suffix):
    layer = gpd.read_file(folder.file(MUNICIPAL)).rename(columns={"iso": code_column}).to_crs(31287)
    folder.remove(MUNICIPAL)
    if suffix == "shp":
        layer.to_file(folder.path / "download.shp")
    else:
        (folder.path / "download.json").write_text(json.dumps(as_topology(layer)))
    raw = folder.read()
    assert shapely.hausdorff_distance(shapes(raw), shapes(clean)).max() < 2
    assert raw.tables["municipal_borders"]["name"] == clean.tables["municipal_borders"]["name"]
    assert [file.publisher for file in raw.files if file.source == "municipal_borders"] == ["Statistics Austria"]


@pytest.mark.parametrize("crs", [3035, 31258, 32633])
def test_no_other_undeclared_projection_passes_as_the_publishers(folder, crs):
    path = folder.file(MUNICIPAL)
    path.write_text(json.dumps(as_topology(gpd.read_file(path).to_crs(crs))))
    assert "declares no projection" in folder.refusal()


def test_a_running_number_is_no_municipality_code(folder, clean):
    def number(content):
        for position, feature in enumerate(content["features"]):
            feature["properties"] |= {"id": 55_000 + position, "name": "Wien"}

    edit(folder, VIENNA, number)
    assert folder.read().tables["vienna_borders"] == clean.tables["vienna_borders"]


def test_unusable_borders_beside_good_ones_are_passed_over(folder):
    old = folder.path / "old"
    old.mkdir()
    for name, change in ((MUNICIPAL, lambda content: recode(content, {"70327": 70370})), (VIENNA, without("0210"))):
        content = json.loads(folder.file(name).read_bytes())
        change(content)
        (old / f"other_{name[0]}.json").write_text(json.dumps(content))
    (old / "cut.json").write_bytes(folder.file(MUNICIPAL).read_bytes()[:-50])
    (old / "OGDEXT_GEM_1_STATISTIK_AUSTRIA_20110101.zip").write_text("<html>")
    found = survey(folder.path)
    assert (found.problems, found.collection.refused_sources) == ([], [])
    assert {file.file for file in found.files if "borders" in file.source} == {
        f"geography/{MUNICIPAL}",
        f"geography/{VIENNA}",
    }
    reasons = found.collection.unused_files
    assert "no border for municipality" in reasons["old/other_g.json"]
    assert "no border for registration district 9020110" in reasons["old/other_Z.json"]
    assert "truncated" in reasons["old/cut.json"]
    assert "HTML" in reasons["old/OGDEXT_GEM_1_STATISTIK_AUSTRIA_20110101.zip"]
    folder.remove(MUNICIPAL)
    assert {problem.file for problem in folder.problems()} == set(reasons) - {"old/other_Z.json"}
