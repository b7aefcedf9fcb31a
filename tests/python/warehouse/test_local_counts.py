"""The published figures, as the mart `local_counts` shows them."""

import pytest

VALUES = "residents, foreign_citizens, births, deaths, immigrants, emigrants"


def test_both_methods_show_the_same(sample, refined_sample):
    query = "from local_counts order by all"
    assert sample.rows(query) == refined_sample.rows(query)


def test_nothing_is_shown_for_the_forecast(sample):
    assert sample.rows("select max(year), max(year) filter (births is not null) from local_counts") == [(2025, 2024)]


@pytest.mark.parametrize("level", ["federalstates", "districts_districts", "municipalities"])
def test_a_counted_year_adds_up_to_austria(sample, level):
    query = f"select sum(columns(*)) from (select {VALUES} from local_counts where year = 2024 and region_level = ?)"
    assert sample.rows(query, level) == sample.rows(query, "country")


def test_a_municipality_has_its_published_figures_and_no_others(refined_austria):
    query = f"select {VALUES} from municipalities.local_counts where region_id = '30817' and year = ?"
    assert refined_austria.rows(query, 2024) == [(12_133, 1_970, 119, 135, 108, 120)]
    assert refined_austria.rows(query, 2023) == [(12_012, 1_886, None, None, None, None)]


@pytest.mark.parametrize("mart", ["deaths", "life_tables", "death_probabilities"])
def test_the_marts_of_mortality_warn_against_comparing_districts(sample, mart):
    comment = sample.value("select comment from duckdb_views() where schema_name = 'main' and view_name = ?", mart)
    assert "Do not use it to compare districts over time" in comment
