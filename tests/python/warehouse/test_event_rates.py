"""The mart of rates, and the example that runs on it."""

import pytest

from examples.stock_and_flow import follow

EVENTS = {
    "birth_rate": "select *, 'f' as sex from births_by_mother",
    "death_rate": "from deaths",
    "emigration_rate": "from emigrants where region_level not like 'municipalities%'",
}


@pytest.mark.parametrize("build", ["austria", "refined_austria"])
@pytest.mark.parametrize("rate", EVENTS)
def test_a_rate_times_the_years_lived_gives_back_the_events(request, build, rate):
    cells = request.getfixturevalue(build).frame(
        f"""
        select {rate} as rate, coalesce(lived.persons, 0) as lived, coalesce(events.persons, 0) as events
        from (from event_rates where year in (2002, 2021, 2040))
        full join (from ({EVENTS[rate]}) where year in (2002, 2021, 2040)) as events
            using (year, region_level, region_id, sex, age)
        left join (from mean_population where year in (2002, 2021, 2040) and region_level not like 'municipalities%')
            as lived using (year, region_level, region_id, sex, age)
        """
    )
    assert cells.events.sum() > 100_000
    assert cells.rate.isna().equals((cells.lived == 0) & (cells.events > 0))
    assert (cells.rate * cells.lived - cells.events).abs().max() < 1e-6
    assert (cells.rate[cells.events == 0] == 0).all()


def test_years_without_migration_have_no_rate_of_it(austria):
    query = "select distinct year from event_rates where region_level = 'country' and {} is not null order by 1"
    assert austria.column(query.format("emigration_rate")) == austria.years("emigrants")
    assert austria.column(query.format("death_rate")) == austria.years("mean_population")


def test_the_stock_and_flow_example_follows_austria(austria, refined_austria, figure):
    paper, refined = (follow(build.path) for build in (austria, refined_austria))
    for run in (paper, refined):
        assert list(run.year) == list(range(2002, 2023))
        assert run.miss.abs().max() < 0.01
    figure("stock and flow", refined.miss.abs().max())


def test_the_example_refuses_a_year_without_rates(austria):
    with pytest.raises(ValueError, match="lacks Austria's emigration_rate in 2001"):
        follow(austria.path, 2001, 2003)
