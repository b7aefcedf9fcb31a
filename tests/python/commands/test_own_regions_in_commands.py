"""A table of own regions, from `gepoc project` to the marts, `gepoc table` and `gepoc place`."""

import shutil

import pytest
from builds import Warehouse, gepoc, succeeded

from gepoc_sources.checksums import sha256_of
from gepoc_warehouse import population_table
from gepoc_warehouse.cli import main

ODD = "=it's <b>Süd</b>"
TABLE = f"""grouping,name,member
care,One,Bezirk Leibnitz
care,{ODD},610
care,{ODD},Kärnten
care,{ODD},201
schools,One,Wien 10
schools,Graz,AT-1
"""


@pytest.fixture(scope="module")
def grouped(refined_sample, sample_raw, tmp_path_factory):
    folder = tmp_path_factory.mktemp("grouped")
    shutil.copytree(sample_raw, folder / "data" / "raw")
    (folder / "data" / "raw" / "regions.csv").write_text(TABLE)
    database = shutil.copy(refined_sample.path, folder / "gepoc.duckdb")
    return Warehouse(database, succeeded(gepoc("project", cwd=folder)))


def test_the_regions_are_added_with_each_member_once(grouped):
    assert "Your own regions: 2 in care, 2 in schools." in grouped.output
    assert grouped.column("select member_id from region_groups where name = ? order by 1", ODD) == ["610", "AT-2"]
    assert grouped.column("select file from source_files where source = 'own_regions'") == ["regions.csv"]
    assert grouped.value("select count(distinct region_level) from population where year = 2020") == 7
    assert grouped.rows("from information_schema.tables where table_name like '%dbt_backup'") == []


@pytest.mark.parametrize("mart", ["population_by_scenario", "population_by_age_group", "indicators"])
def test_a_region_that_is_one_district_has_that_districts_figures(grouped, mart):
    query = f"select * exclude (region_level, region_id) from {mart} where region_level = ? and region_id = ?"
    own, district = (
        grouped.rows(f"{query} order by all", *key) for key in [("care", "care:One"), ("districts", "610")]
    )
    assert len(own) == len(district) > 60
    assert [cell for row in own for cell in row] == pytest.approx([cell for row in district for cell in row])


def test_a_table_takes_them_by_name_or_by_grouping(grouped):
    figures = ["persons", "low", "high"]
    own = population_table(grouped.path, ODD, years=2030)[figures]
    assert own.to_numpy() == pytest.approx(
        population_table(grouped.path, ["610", "AT-2"], sum=True, years=2030)[figures].to_numpy()
    )
    assert population_table(grouped.path, level="care", years=2030)["name"].tolist() == [ODD, "One"]
    assert population_table(grouped.path, within="Steiermark", level="care", years=2030)["name"].tolist() == ["One"]


def test_a_place_may_be_a_group_but_a_region_keeps_its_name(grouped, capsys, tmp_path):
    def shown(*arguments, status=0):
        assert main(["place", *arguments, "--database", str(grouped.path)]) == status
        return " ".join("".join(capsys.readouterr()).split())

    [row] = population_table(grouped.path, ODD, years=2030).itertuples()
    page = tmp_path / "page.html"
    assert f"2030 {row.persons:,.0f} {row.low:,.0f} to {row.high:,.0f}" in shown(ODD, "--html", str(page))
    assert "<b>Süd" not in page.read_text()
    assert shown("Oststeiermark").startswith("Oststeiermark (AT224), NUTS 3 region in Steiermark")
    assert "care:One One, own region" in shown("One", status=2)
    assert shown("schools:one").startswith("One (schools:One)")
    assert "district and municipality in Steiermark" in shown("Graz")[:80]
    assert "- schools:Graz" in shown("Graz")


def test_the_same_regions_in_another_order_change_nothing_and_a_bad_name_is_refused(grouped, tmp_path, capsys):
    raw = shutil.copytree(grouped.path.parent / "data" / "raw", tmp_path / "raw")
    command, before = ["project", "--raw", str(raw), "--database", str(grouped.path)], sha256_of(grouped.path)
    header, *rows = TABLE.splitlines()
    (raw / "regions.csv").write_text("\n".join([header, *reversed(rows)]))
    assert (main(command), "Nothing has changed" in capsys.readouterr().out) == (0, True)
    (raw / "regions.csv").write_text(f"{TABLE}care,One,Leibnits\n")
    assert main(command) == 1
    assert 'regions.csv, line 8: There is no place "Leibnits". Did you mean' in capsys.readouterr().err
    assert sha256_of(grouped.path) == before
