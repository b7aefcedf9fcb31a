import re
import shutil
import subprocess
import sys

import pytest

from gepoc_warehouse.cli import main
from python_udfs.years import describe_years

BUILT = """
    select quantity, list(year), arg_max(region_level, fineness)
    from provenance join seeds.region_levels using (region_level) group by all
    union all
    select 'region_borders', null, arg_max(region_level, fineness)
    from region_borders join seeds.region_levels using (region_level)
"""


@pytest.fixture
def check(capsys):
    def run(folder=None, status=0):
        assert main(["check", *([f"--raw={folder}"] if folder else [])]) == status
        return re.sub(" +", " ", "".join(capsys.readouterr()))

    return run


def assert_covers_what_was_built(output, warehouse):
    promised = output.partition("finest level\n")[2].partition("\n\n")[0].splitlines()
    built = {
        f" {mart} {describe_years(years)} {level}" if years else f" {mart} {level}"
        for mart, years, level in warehouse.rows(BUILT)
    }
    assert len(promised) == 12
    assert set(promised) - built == set()


def test_the_sample(check, sample_raw, sample):
    output = check(sample_raw)
    assert_covers_what_was_built(output, sample)
    assert "vie_303.csv vienna_population 2014-2024" in output
    assert "Forecast variants: main, growth, ageing (" in output
    assert "synthetic" in output
    assert re.findall(r"(?m)^ +(\w+) +(?:optional|required) ", output) == ["area_ages"]


def test_the_published_files_among_foreign_ones(check, real_data, austria, refined_austria, tmp_path):
    for folder in ("austria", "specimens/ogd", "specimens/borders-2017"):
        shutil.copytree(real_data / folder, tmp_path / folder)
    assert_covers_what_was_built(check(tmp_path), austria)
    # The components of 2024 carry the marts on to 1 January 2025.
    shutil.copytree(real_data / "specimens" / "tables", tmp_path / "tables")
    output = check(tmp_path)
    assert_covers_what_was_built(output, refined_austria)
    assert "GEST_KALWOCHE" in output.partition("Not recognised")[2]
    assert "borders-2017/gemeinden_95_topo.json newer or finer borders are used" in output
    assert "population_forecast optional Population, births and deaths end" in output
    assert "synthetic" not in output


def test_every_problem_is_listed_beside_the_good_files(check, sample_raw, tmp_path):
    for name in ("vie_303.csv", "vie_303 (1).csv"):
        shutil.copy(sample_raw / "vie_303.csv", tmp_path / name)
    (tmp_path / "OGD_bevwan020_AUSSENWAND_100.csv").write_text("<html>")
    (tmp_path / "OGDEXT_BINNENWAND_1.zip").touch()
    (tmp_path / "photos.zip").write_bytes(b"PK\x03\x04 cut")
    output = check(tmp_path, status=1)
    for expected in (
        "vie_303.csv vienna_population 2014-2024",
        "vie_303 (1).csv a copy of vie_303.csv",
        "photos.zip is truncated or damaged",
        "AUSSENWAND_100.csv, whole file: is an HTML page",
        "BINNENWAND_1.zip, whole file: is empty",
        "indicator_workbook required",
    ):
        assert expected in output
    assert "would cover" not in output


@pytest.mark.builds
def test_a_scenario_that_cannot_be_projected_is_refused(check, sample_raw, tmp_path):
    """Each figure is plausible by itself, so only the projection can tell."""
    raw = shutil.copytree(sample_raw, tmp_path / "raw")
    rows = [
        "calm 🌱,total_fertility_rate,AT,2030,1.4",
        "exodus,net_migration,AT-1,2026,-500",
        "exodus,net_migration,AT-1,2060,-500",
    ]
    (raw / "mine.csv").write_text("\n".join(["scenario,indicator,region_id,year,value", *rows]), "utf-8")
    output = check(raw, status=1)
    refusal = output.partition("Projecting your scenarios")[2]
    assert all(part in refusal for part in ("exodus", "mine.csv", "drain AT-1 of its young people"))
    assert not any(part in refusal for part in ("calm", "Traceback", "No problems found"))


def test_housing_is_said_to_need_the_refined_method(check, sample_raw, tmp_path, monkeypatch):
    raw = shutil.copytree(sample_raw, tmp_path / "raw")
    monkeypatch.setattr("gepoc_warehouse.check.scenarios._project", lambda *_: None)
    (raw / "mine.csv").write_text("scenario,indicator,region_id,year,value\na,extra_dwellings,60101,2028,1")
    assert '"a" has housing, which needs the refined method' in check(raw)


def test_a_named_folder_is_never_replaced_by_the_sample(check, tmp_path):
    assert "no folder" in check(tmp_path / "typo", status=2)
    assert "municipal_population required" in check(tmp_path, status=1)


def test_without_files_it_points_to_the_sample(check, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "would use the synthetic sample" in check()
    assert list(tmp_path.iterdir()) == []


def test_dbt_is_not_imported(tmp_path):
    script = "import sys; from gepoc_warehouse.cli import main; main(sys.argv[1:]); print('dbt' in sys.modules)"
    done = subprocess.run([sys.executable, "-c", script, "check", "--raw", tmp_path], capture_output=True, text=True)
    assert done.stdout.endswith("False\n")
