"""`gepoc export`: what the files and their descriptor hold."""

import csv
import hashlib
import json

import frictionless
import geopandas
import pandas as pd
import pyarrow.parquet as pq
import pytest
import shapely
import yaml
from builds import ROOT
from exports import altered, contents, export, replace_mart

from gepoc_warehouse.database import SYNTHETIC_NOTICE, connect
from gepoc_warehouse.export import csv_files
from gepoc_warehouse.export.marts import read_marts

SMALL = "--parameter births --parameter deaths --level districts --level country --years 2019-2020"


@pytest.fixture(scope="module", params=["parquet", "csv"])
def small(request, sample, tmp_path_factory):
    return export(sample.path, tmp_path_factory.mktemp("export") / "Käthe's files", f"{SMALL} --format {request.param}")


def read(path):
    if path.suffix == ".parquet":
        return pd.read_parquet(path)
    return pd.read_csv(path, dtype={"region_id": str})


def test_values_are_the_marts_in_the_order_of_their_key(sample, small):
    expected = sample.frame(
        "from deaths where region_level in ('country', 'districts') and year in (2019, 2020) order by all"
    )
    found = read(small.folder / small.resources["deaths"]["path"])
    assert len(found) > 1000
    pd.testing.assert_frame_equal(found, expected, check_dtype=False, rtol=1e-12)


def test_provenance_covers_exactly_what_was_exported(small):
    found = read(small.folder / small.resources["provenance"]["path"])
    assert found[["quantity", "region_level", "year"]].to_numpy().tolist() == [
        [mart, level, year]
        for mart in ("births", "deaths")
        for level in ("country", "districts")
        for year in (2019, 2020)
    ]


def test_the_package_is_valid(small):
    report = frictionless.validate(small.folder / "datapackage.json")
    assert report.valid, report.flatten(["type", "note"])
    assert len(report.tasks) == 8


def test_the_package_has_what_version_1_of_the_specification_requires(small):
    """The frictionless library asks for none of this, but the specification's schemas and R's reader do."""
    for resource in small.package["resources"]:
        if resource["format"] == "csv":
            assert resource["profile"] == "tabular-data-resource"
            assert resource["dialect"] == {"delimiter": ",", "doubleQuote": True, "lineTerminator": "\n"}
            assert all(resource["schema"].values())  # no list may be empty
        else:
            assert resource["profile"] == "data-resource"


def test_rows_fit_their_schemas(small):
    tables = [{**item, "type": "table"} for item in small.package["resources"] if "schema" in item]
    package = frictionless.Package({"resources": tables}, basepath=str(small.folder))
    report = package.validate(frictionless.Checklist(skip_errors=["byte-count", "hash-count"]))
    assert report.valid, report.flatten(["type", "note"])


def test_the_descriptor_describes_every_file(small):
    files = contents(small.folder)
    del files["datapackage.json"]
    assert {item["path"]: (item["bytes"], item["hash"]) for item in small.resources.values()} == {
        name: (len(content), f"sha256:{hashlib.sha256(content).hexdigest()}") for name, content in files.items()
    }
    births = small.resources["births"]
    assert "live births" in births["description"]
    assert births["schema"]["primaryKey"] == ["year", "region_level", "region_id", "sex"]
    assert [field["type"] for field in births["schema"]["fields"]] == ["integer", *["string"] * 3, "number"]
    assert births["schema"]["fields"][3]["description"] == "`m` or `f`."


def test_keys_are_those_that_dbt_tests(sample):
    with connect(sample.path) as connection:
        marts = read_marts(connection)
    models = [
        model for path in ROOT.glob("models/marts/*/*.yml") for model in yaml.safe_load(path.read_text())["models"]
    ]
    assert set(marts) <= {model["name"] for model in models}
    for model in models:
        tests = [test["unique_key"] for test in model.get("data_tests", []) if "unique_key" in test]
        if tests and (mart := marts.get(model["name"])) and mart.is_parameter:
            assert mart.key == tests[0]["arguments"]["key"]


def test_a_second_export_is_the_same_byte_for_byte(sample, small, tmp_path):
    export(sample.path, tmp_path, f"{SMALL} --format {small.resources['births']['format']}")
    assert contents(tmp_path) == contents(small.folder)


def test_synthetic_data_say_so(small):
    assert SYNTHETIC_NOTICE in small.output
    assert small.package["title"].startswith("SYNTHETIC")
    assert small.package["gepoc"]["is_synthetic"] is True
    for path in small.folder.glob("*.parquet"):
        assert pq.read_metadata(path).metadata[b"warning"].decode() == SYNTHETIC_NOTICE
    for path in small.folder.glob("*.geojson"):
        assert json.loads(path.read_bytes())["metadata"]["warning"] == SYNTHETIC_NOTICE


def test_borders_open_in_a_gis_library(sample, small):
    path = small.folder / small.resources["region_borders"]["path"]
    found = geopandas.read_parquet(path) if path.suffix == ".parquet" else geopandas.read_file(path)
    expected = sample.rows(
        "select region_id, geometry from region_borders where region_level in ('country', 'districts') "
        "order by region_level, region_id"
    )
    assert found.crs.equals("EPSG:4326", ignore_axis_order=True)
    assert list(found["region_id"]) == [region for region, _ in expected]
    assert shapely.equals(found.geometry.to_numpy(), shapely.from_wkb([shape for _, shape in expected])).all()
    if path.suffix == ".geojson":
        assert found.explode().exterior.is_ccw.all()


def test_published_data_credit_their_publishers(austria, tmp_path):
    done = export(austria.path, tmp_path, "--parameter population --level country --years 2020")
    assert "synthetic" not in (done.output + done.package["title"] + done.package["description"]).lower()
    assert pd.read_parquet(tmp_path / "population.parquet")["persons"].sum() == 8_901_064
    assert {"Statistics Austria", "Stadt Wien"} < {source["title"] for source in done.package["sources"]}
    statcube, open_data = done.package["licenses"]
    assert "STATcube - Statistische Datenbank" in statcube["title"]
    assert (statcube["name"], open_data["name"]) == ("other-closed", "CC-BY-4.0")
    assert "arXiv:2511.00048" in done.package["gepoc"]["citation"]
    assert b"Stadt Wien (CC BY 4.0)" in pq.read_metadata(tmp_path / "population.parquet").metadata[b"credits"]


@pytest.mark.parametrize(
    ("text", "written"),
    [
        *[(text, f"'{text}") for text in ("=1+1", "+1", "-1", "@SUM(A1)", "\uff1d1", "\tx", "\rx")],
        ("  =1", "  '=1"),
        ("a;=1", "a;'=1"),
        ("a\n=1", "a\n'=1"),
        *[(text, text) for text in ("AT-1", "Wien; Mitte", "a=b", "'s-Hertogenbosch", "")],
    ],
)
def test_text_that_could_start_a_formula_gets_an_apostrophe(text, written):
    assert csv_files.defuse(text) == written


def test_formulas_are_defused_in_csv_only_and_numbers_stay_numbers(sample, tmp_path):
    database = altered(
        sample,
        tmp_path,
        replace_mart("regions", """select * replace (if(region_id = 'AT', '=A1&"ö",', name) as name) from regions"""),
        "update source_files set file = '@' || file",
        replace_mart("births", "select * replace (-1.5::double as persons) from births"),
    )
    for file_format in ("csv", "parquet"):
        export(
            database,
            tmp_path / file_format,
            f"--parameter births --level districts --years 2020 --format {file_format}",
        )

    def rows(name):
        with (tmp_path / "csv" / name).open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    assert rows("regions.csv")[0]["name"] == '\'=A1&"ö",'
    assert {row["file"][:2] for row in rows("source_files.csv")} == {"'@"}
    assert (tmp_path / "csv/births.csv").read_text().splitlines()[1] == '2020,"districts","101","f",-1.5'
    assert pd.read_parquet(tmp_path / "parquet/regions.parquet")["name"][0] == '=A1&"ö",'


def test_a_huge_csv_is_announced_before_anything_is_written(sample, tmp_path, monkeypatch):
    monkeypatch.setattr(csv_files, "SPREADSHEET_ROWS", 50_000)
    done = export(sample.path, tmp_path, "--format csv --years 2020")
    warning, size = done.output.splitlines()[0], done.resources["internal_migrants"]["bytes"]
    rows = len(read(tmp_path / "internal_migrants.csv"))
    assert warning.startswith(f"internal_migrants.csv will have {rows:,} rows")
    assert int(warning.split("about ")[1].split(" MB")[0]) == pytest.approx(size / 1e6, rel=0.25)
