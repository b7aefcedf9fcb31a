"""The published files against official figures, read without the product's readers where that is short."""

import numpy as np
import pytest
from builds import PINNED, span

REGION_COUNTS = {
    "country": 1,
    "federalstates": 9,
    "districts": 94,
    "districts_districts": 116,
    "municipalities": 2095,
    "municipalities_districts": 2117,
    "municipalities_registrationdistricts": 2344,
}


def test_regions(austria):
    assert dict(austria.rows("select region_level, count(*) from regions group by all")) == REGION_COUNTS
    assert austria.value("select count(*) from regions where length(region_id) = 7") == 250


@pytest.mark.parametrize("level", REGION_COUNTS)
def test_population_at_every_level(austria, level):
    query = "select year, sum(persons) from population where region_level = ? group by all"
    totals = dict(austria.rows(query, level))
    assert sorted(totals) == span(1962, 2022)
    assert (totals[2020], totals[2022]) == (8_901_064, 8_978_929)


def test_2020_equals_the_municipal_file_cell_by_cell(austria, real_data):
    published = """
        select
            split_part("C-GRGEMAKT-0", '-', 2),
            if("C-C11-0" = 'C11-1', 'm', 'f'),
            if("C-GALTEJ112-0" = 'GALT5J100-21', 100, split_part("C-GALTEJ112-0", '-', 2)::integer - 1),
            "F-ISIS-1"
        from read_csv(?) order by all
    """
    built = """
        select region_id, sex, age, persons from population
        where region_level = 'municipalities_districts' and year = 2020 order by all
    """
    file = real_data / "austria" / "OGD_bevstandjbab2002_BevStand_2020.csv"
    assert austria.rows(built) == austria.rows(published, str(file))


@pytest.mark.parametrize(
    ("mart", "official"),
    [("births", 86_078), ("deaths", 91_962), ("immigrants", 154_202), ("emigrants", 101_714)],
)
def test_events_of_2021(austria, mart, official):
    total = austria.value(f"select sum(persons) from {mart} where region_level = 'country' and year = 2021")
    assert total == pytest.approx(official, abs=1e-6)


def test_constants(austria):
    query = "select round(male_birth_probability, 6), max_age, census_year, is_synthetic from model_constants"
    assert austria.rows(query) == [(0.513234, 100, 2022, False)]
    assert "synthetic" not in austria.output


@pytest.mark.parametrize("event", ["birth", "death", "emigration"])
@pytest.mark.parametrize("level", ["country", "federalstates", "districts_districts"])
def test_probability_years(austria, event, level):
    assert austria.years(f"{event}_probabilities", level) == span(2002, 2021)


@pytest.mark.parametrize(("level", "regions"), [("country", 1), ("federalstates", 9)])
def test_life_expectancy_meets_the_official_sheet(austria, level, regions, figure):
    query = """
        select life_expectancy - value
        from life_tables
        join intermediate.int_regions using (region_level, region_id)
        join staging.stg_workbook_indicators using (year, region_code, sex, age)
        where indicator = 'life_expectancy' and region_level = ? and year between 2002 and 2021
    """
    misses = austria.column(query, level)
    assert len(misses) == regions * 20 * 2 * 2
    assert np.abs(misses).max() < PINNED["life_expectancy_limit"][level]
    figure(f"life expectancy, {level}", np.abs(misses).max())


def test_fertility_indicators_meet_the_official_sheet(austria):
    query = "from fertility_indicators where region_level = 'country' and year = 2021"
    [(*_, rate, mean_age)] = austria.rows(query)
    assert (round(rate, 2), round(mean_age, 2)) == (1.48, 31.20)


def test_small_municipalities_and_old_ages_get_their_immigrants(austria):
    query = """
        select count(distinct region_id), sum(persons) filter (age >= 60) from immigrants
        where region_level = 'municipalities' and year = 2021 and region_id like '3%'
    """
    official = """
        select persons from staging.stg_workbook_migration
        where year = 2021 and state_code = 3 and flow = 'immigration' and age_from = 60
    """
    [(municipalities, aged)] = austria.rows(query)
    assert municipalities > 560  # of 573
    assert aged == austria.value(official)
