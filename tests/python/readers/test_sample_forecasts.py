"""The sample's forecasts as the readers see them."""

import shutil

import pytest

from gepoc_sources.readers import read_raw_folder
from gepoc_sources.sample import ForecastStyle, write_sample

OUTDATED = ForecastStyle(
    2020,
    2080,
    five_year_ages=True,
    integer_indicators=False,
    country_indicators_only=True,
    population_outlasts_events=True,
)
SIGNS = {
    "births": 1,
    "immigration": 1,
    "internal_arrivals": 1,
    "deaths": -1,
    "emigration": -1,
    "internal_departures": -1,
}


def frames(directory, raw):
    [unused] = raw.unrecognised
    assert "C-GALT15J75-0" in (directory / unused).read_text()
    return {name: table.to_pandas() for name, table in raw.tables.items()}


@pytest.fixture(scope="module")
def current(sample_raw, sample_read):
    return frames(sample_raw, sample_read)


@pytest.fixture(scope="module")
def outdated_raw(tmp_path_factory):
    directory = tmp_path_factory.mktemp("outdated")
    write_sample(directory, forecast=OUTDATED)
    return directory


def years(rows, by):
    return {name: (part["year"].min(), part["year"].max()) for name, part in rows.groupby(by)}


def test_years_and_variants(current):
    others = dict.fromkeys(("growth", "ageing"), (2025, 2101))
    assert years(current["forecast_population"], "scenario") == {"main": (1962, 2101), **others}
    for name in ("forecast_movement", "forecast_indicators"):
        assert years(current[name], "scenario") == {"main": (1961, 2101), **others}
    assert years(current["forecast_movement"], "flow")["emigration"] == (2002, 2101)
    assert years(current["migration_table_totals"], "flow") == dict.fromkeys(
        ("internal_arrivals", "internal_departures", "emigration", "immigration"), (1996, 2024)
    ) | {"moves_within": (2002, 2024)}


def test_the_past_equals_the_workbooks(current):
    forecast = current["forecast_population"].query("year == 2025 and scenario == 'main'")
    observed = current["workbook_population"].query("year == 2024")
    both = forecast.merge(observed, on=["state_code", "sex", "age_from", "age_to"])
    assert len(both) == 9 * 2 * 101
    assert both["persons_x"].equals(both["persons_y"])

    observed = current["workbook_indicators"].rename(columns={"state_code": "region_code"})
    both = current["forecast_indicators"].merge(observed, on=["year", "region_code", "indicator", "sex", "age"])
    assert len(both) == 64 * 10 * 6 - 1  # less the zero for Vorarlberg's men in 1962
    assert both["value_x"].equals(both["value_y"].round())


def test_every_state_balances_up_to_rounding(current):
    key = ["scenario", "state_code", "year"]
    people = current["forecast_population"].query("year >= 2025").groupby(key)["persons"].sum()
    flows = current["forecast_movement"]
    net = flows.assign(net=flows["persons"] * flows["flow"].map(SIGNS)).groupby(key)["net"].sum()
    residual = (-people.groupby(key[:2]).diff(-1) - net).dropna()
    assert len(residual) == 3 * 9 * 76
    assert residual.abs().max() < 30
    assert abs(residual.mean()) < 0.2


def test_an_outdated_vintage_is_read_though_it_misses_the_census(current, outdated_raw):
    tables = frames(outdated_raw, read_raw_folder(outdated_raw))
    people, indicators = tables["forecast_population"], tables["forecast_indicators"]
    census, projected = (
        rows.query("year == 2025 and scenario == 'main'")["persons"].sum()
        for rows in (current["forecast_population"], people)
    )
    assert 0.97 < projected / census < 0.99
    assert people["year"].max() == 2081
    assert sorted(set(people["age_to"])) == [*range(4, 95, 5), 100]
    assert set(indicators["region_code"]) == {0}
    assert (indicators["value"] % 1 > 0).mean() > 0.9


def test_of_two_vintages_the_newer_is_used(folder, sample_raw, outdated_raw):
    shutil.copy(sample_raw / "forecast" / "OGD_bevbewegung_BEV_BEW_2.csv", folder.path / "new.csv")
    shutil.copy(outdated_raw / "forecast" / "OGD_bevbewegung_BEV_BEW_2.csv", folder.path / "old.csv")
    raw = folder.read()
    assert raw.unrecognised == ["old.csv"]
    assert raw.tables["forecast_movement"].to_pandas()["year"].max() == ForecastStyle().horizon


def test_swapped_flow_codes_show_against_the_workbooks(folder, sample_raw):
    text = (sample_raw / "forecast" / "OGD_bevbewegung_BEV_BEW_2.csv").read_text()
    (folder.path / "moves.csv").write_text(text.replace("T-3", "T-x").replace("T-4", "T-3").replace("T-x", "T-4"))
    emigration, immigration = folder.problems()
    assert "they are the workbooks' immigration" in emigration.cause
    assert immigration.place == "year 2022, flow immigration"
