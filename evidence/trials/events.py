"""How wrong the births and deaths of districts and municipalities are."""

from functools import partial

import pandas as pd

from evidence.counts import Files
from evidence.macros import rendered
from evidence.search import Trial


def _outside_vienna(files: Files) -> pd.DataFrame:
    return pd.read_csv(files.truth / "municipal_components_2002_2024.csv").query("municipality < 90000")


def _districts_events(event: str, model: str, arguments: str, files: Files) -> Trial:
    """The relative error of a district's events outside Vienna, from the count of one other year."""
    rows = _outside_vienna(files)
    true = rows.groupby(["year", (rows["municipality"] // 100).rename("region_code")])[event].sum().rename("persons")
    files.built.register("events", true.reset_index())
    usual = files.built.sql(f"""
        select year, region_code, 'f' as sex, 0 as age, sum(persons) as persons
        from intermediate.{model} semi join events using (year, region_code) group by all
    """)
    files.built.register("usual", usual.df())
    query = f"""
        with counted as (from events where year = ?),
        states as (
            select year, region_code // 100 as state_code, 'f' as sex, 0 as age, sum(persons) as persons
            from events group by all
        )
        select region_code, abs(ours.persons / events.persons - 1) as error
        from ({{{{ with_district_levels('usual', 'states', 'counted', 'counted', {arguments}) }}}}) as ours
        join events using (year, region_code) anti join counted using (year)
    """
    return lambda constants: pd.concat(
        files.built.execute(rendered(query, constants), [year]).df() for year in (2002, 2012, 2022)
    ).set_index("region_code")["error"]


districts_births = partial(
    _districts_events,
    "births",
    "int_births_by_mother_by_region",
    "fitted('births_of_shrinkage'), fitted('fading_of_district_fertility')",
)
districts_deaths = partial(_districts_events, "deaths", "int_deaths_by_region", "fitted('deaths_of_shrinkage')")


def municipal_deaths(files: Files) -> Trial:
    """The deaths in the wrong municipality of their district from 2012 to 2021, from the count of 2022."""
    rows = _outside_vienna(files)
    weights = files.built.sql(rendered("{{ weights_of_events(chosen_scenario()) }}")).filter("quantity = 'deaths'").df()
    named = rows.rename(columns={"municipality": "region_code", "deaths": "counted"})
    files.built.register("died", named.merge(weights, on=["year", "region_code"]))
    query = """
        with counted as (from died where year = 2022)
        select
            region_code // 100 as district,
            abs({{ proportional_split('total', 'weight * level', 'year, region_code // 100') }} - counted)
            / avg(counted) over () as error
        from (select *, sum(counted) over (partition by year, region_code // 100) as total from died)
        join ({{ levels_of_deaths('counted') }}) using (region_code)
        where year between 2012 and 2021
    """
    return lambda constants: files.built.sql(rendered(query, constants)).df().set_index("district")["error"]
