"""Which estates are followed and which are refused."""

import shutil

import duckdb
import pytest
from builds import build_part
from raw_folders import ESTATE

pytestmark = pytest.mark.builds

GRAZ = 60101


@pytest.fixture(scope="module")
def built(sample_raw, tmp_path_factory):
    folder = tmp_path_factory.mktemp("housing")
    raw = shutil.copytree(sample_raw, folder / "raw")
    (raw / "estate.csv").write_text(ESTATE.format(GRAZ, 10))
    return build_part(folder, raw, "method: refined, scenario: estate, horizon: 2030", "int_housing")


def test_an_estate_rests_on_the_official_forecast_and_leaves_the_states_alone(stand_in):
    query = """
        select region_id, sum(if(scenario = 'estate', persons, -persons)) from population_by_scenario
        where scenario in ('estate', 'main') and year = 2030
            and (region_level = 'federalstates' or (region_level, region_id) = ('municipalities', ?))
        group by region_id
    """
    added = dict(stand_in.rows(query, str(GRAZ)))
    assert added.pop(str(GRAZ)) == pytest.approx(22, rel=0.05)
    assert list(added.values()) == pytest.approx([0] * 9, abs=1e-6)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ("value = 1000000", "the newcomers would be over a twentieth of the state"),
        ("value = -1000000", "that would take over a third"),
        ("year = 2020", "the people of 2020 are counted"),
        ("region_code = 60199", "the files know no place 60199"),
    ],
)
def test_an_estate_that_cannot_be_followed_is_refused_with_its_line(built, change, cause):
    [compiled] = (built.path.parent / "target" / "compiled").rglob("int_housing.sql")
    with duckdb.connect(built.path) as connection:
        connection.execute(f"begin; update raw.assumptions set {change}")
        with pytest.raises(duckdb.Error, match=f"estate.csv, line 2: {cause}"):
            connection.execute(compiled.read_text()).fetchall()


def test_the_papers_method_refuses_housing(built, tmp_path):
    with pytest.raises(AssertionError, match="line 2: housing needs the refined method"):
        build_part(tmp_path, built, "scenario: estate", "int_housing")
