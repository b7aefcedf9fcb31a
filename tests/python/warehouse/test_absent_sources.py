"""One build from few files, in which different years take the different ways round a missing source."""

import pytest
from builds import span


def test_without_viennas_projection_there_are_six_levels(sparse):
    for mart in ("regions", "population", "immigrants", "provenance"):
        assert sparse.value(f"select count(distinct region_level) from {mart}") == 6


def test_a_source_that_was_left_out_is_on_record(sparse):
    assert sparse.column("select distinct left_out from provenance") == ["vienna_population"]
    assert "The source vienna_population was left out. There is no registration-district level" in sparse.output


def test_provenance_names_only_sources_that_were_read(sparse):
    named = set(sparse.column("select unnest(string_split(sources, ', ')) from provenance"))
    assert named - {"count marts"} == set(sparse.column("select source from source_files where source <> 'code_list'"))


def test_missing_municipal_years_are_spread(sparse, sample):
    query = "select year from provenance where quantity = 'population' and region_level = ? and basis = 'observed'"
    assert sorted(sparse.column(query, "municipalities")) == [2003, 2019]
    assert sparse.years("population", "municipalities") == span(1962, 2031)
    states = "from population where region_level = 'federalstates' and year <= 2025 order by all"
    assert sparse.rows(states) == sample.rows(states)


def test_every_combination_of_migration_sources_is_used(sparse):
    query = """
        select min(year), max(year), sources from provenance
        where quantity = 'immigrants' and region_level = 'federalstates' and year between 2002 and 2024
        group by all order by all
    """
    assert sparse.rows(query) == [
        (2002, 2007, "indicator_workbook"),
        (2008, 2014, "country_migration, indicator_workbook"),
        (2015, 2017, "municipal_migration, country_migration"),
        (2018, 2024, "municipal_migration, indicator_workbook"),
    ]


def test_whole_immigrants_meet_the_states_totals_by_sex(sparse):
    outside_papers_way = "year between 2002 and 2024 and year not between 2015 and 2017"
    built = f"""
        select year, region_id[4]::integer, sex, sum(persons) from immigrants
        where region_level = 'federalstates' and {outside_papers_way} group by all order by all
    """
    published = f"""
        select year, state_code, sex, persons from staging.stg_workbook_migration
        where flow = 'immigration' and sex is not null and {outside_papers_way} order by all
    """
    assert sparse.rows(built) == sparse.rows(published)


def test_without_counted_flows_internal_migration_stops_at_the_states(sparse, sample):
    for mart in ("interregional_flows", "internal_emigrants", "internal_migrants", "internal_emigration_probabilities"):
        assert set(sparse.column(f"select distinct region_level from {mart}")) == {"country", "federalstates"}
    query = """
        select year, region_id, sex, round(internal_arrivals, 6), round(internal_departures, 6)
        from population_balance where region_level = 'federalstates' and year between 2002 and 2024 order by all
    """
    assert sparse.rows(query) == sample.rows(query)


def test_without_counted_ages_movers_meet_the_workbooks_age_groups(sparse):
    query = (
        "select sum(persons) from internal_emigrants where region_id = 'AT' and year = 2010 and age between 15 and 29"
    )
    published = """
        select sum(persons) from staging.stg_workbook_migration
        where year = 2010 and age_from = 15 and flow in ('internal_departures', 'moves_within')
    """
    assert sparse.value(query) == pytest.approx(sparse.value(published), rel=0.02)


def test_without_borders_or_raster_their_marts_are_empty(sparse):
    assert [sparse.value(f"select count(*) from {mart}") for mart in ("region_borders", "population_grid")] == [0, 0]
