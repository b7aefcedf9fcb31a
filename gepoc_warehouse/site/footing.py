"""Fertility, life expectancy and net migration of Austria and its states, in the same way for every scenario.

Scenarios state their assumptions for different regions, or not at all, and only the chosen one has rates. Another's
are those rates, scaled until they give its own births and deaths.
"""

from collections.abc import Collection

from gepoc_warehouse.reading.reader import Reader

_LEVELS = "region_level in ('country', 'federalstates') and region_id in $regions"
_CHANGE = f"select * from population_change where {_LEVELS}"
_NO_CHANGE = """
    select '' as scenario, 0 as year, '' as region_id, 0 as births, 0 as deaths, 0 as net_migration, '' as basis limit 0
"""
_PATHS = f"""
    with change as materialized (CHANGE),
    lives as materialized (
        select
            year, region_id, sex, age, death_probability, life_expectancy,
            survivors / max(survivors) over life as alive, age = max(age) over life as is_open
        from life_tables where {_LEVELS} window life as (partition by year, region_id, sex)
    ),
    chosen as (
        select year, region_id, total_fertility_rate as fertility, life_expectancy
        from (from fertility_indicators where {_LEVELS})
        join (select year, region_id, avg(life_expectancy) as life_expectancy from lives where age = 0 group by all)
            using (year, region_id)
    ),
    -- A scenario that outlasts the chosen one is measured by that one's last rates.
    events as (select *, least(year, (select max(year) from chosen)) as rated_year from change),
    levels as (
        select
            events.scenario, events.year, events.region_id, rated_year,
            any_value(births) / nullif(sum(persons * mothers.probability), 0) as of_births,
            any_value(deaths) / nullif(sum(persons * death_probability), 0) as of_deaths
        from events
        join (from population_by_scenario where {_LEVELS} and year >= $last_past) using (scenario, year, region_id)
        join (select year as rated_year, * exclude (year) from lives) using (rated_year, region_id, sex, age)
        left join (
            select year as rated_year, region_id, sex, age, probability from birth_probabilities where {_LEVELS}
        ) as mothers using (rated_year, region_id, sex, age)
        group by all
    ),
    scaled as (
        select
            own.scenario, own.year, region_id,
            own.of_births / nullif(base.of_births, 0) as of_births,
            own.of_deaths / nullif(base.of_deaths, 0) as of_deaths,
            own.rated_year
        from levels as own
        join (from levels where scenario = $chosen and year = rated_year) as base using (rated_year, region_id)
        where own.scenario <> $chosen and own.year >= $last_past
    ),
    rates as (
        select $chosen as scenario, * from chosen
        union all
        select
            scenario, scaled.year, scaled.region_id, any_value(fertility * of_births),
            -- Death rates times a factor raise the share of survivors to that power.
            any_value(chosen.life_expectancy) + sum(if(
                is_open,
                alive ** of_deaths * (lives.life_expectancy / of_deaths + 0.5) - alive * (lives.life_expectancy + 0.5),
                alive ** of_deaths - alive
            )) / count(distinct sex)
        from scaled
        join chosen on (chosen.year, chosen.region_id) = (rated_year, scaled.region_id)
        join lives on (lives.year, lives.region_id) = (rated_year, scaled.region_id)
        group by scenario, scaled.year, scaled.region_id
    )
    select
        if(year >= $last_past, scenario, '') as period, region_id, year, round(fertility, 3), round(life_expectancy, 2),
        round(net_migration)::integer, basis
    from rates full join change using (scenario, year, region_id)
    where year >= $last_past or scenario = $chosen
    order by all
"""


def read_footing(reader: Reader, regions: Collection[str], last_past: int) -> dict[str, dict[str, list[object]]]:
    """Rows of year, the three figures and the migration's basis, by scenario and region. The past is scenario ''."""
    query = _PATHS.replace("CHANGE", _CHANGE if reader.has_households else _NO_CHANGE)
    given = {"regions": list(regions), "chosen": reader.chosen.name, "last_past": last_past}
    footing: dict[str, dict[str, list[object]]] = {}
    for period, region_id, *row in reader.connection.execute(query, given).fetchall():
        footing.setdefault(period, {}).setdefault(region_id, []).append(row)
    return footing
