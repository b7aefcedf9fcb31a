"""How often the intervals of ages hold, by the warehouse's own SQL, on places that their constants have not seen."""

import duckdb
import pandas as pd

from evidence import age_errors
from evidence.age_trials import NAMED_RANGES
from evidence.macros import rendered

_INTERVALS = """
    with places as (
        select
            0 as year, trial as region_code, 0 as state_code, size, 0 as share_deviation, abs(years) as years_from_ages,
            years < 0 as runs_backwards, area as kind, false as has_total, false as has_classes, false as has_five_years
        from trials
    ),
    members as (
        select '' as scenario, 0 as year, trial as area, trial as region_code, age_from, age_to, persons from trials
    ),
    paths as (select '' as scenario, 0 as year, 0 as state_code, 0 as direction, [0] as below_age where false)
    select trials.*, counted between low and high as is_inside
    from ({{ with_range(
        'members', '(select distinct age_from, age_to from trials)', are_single=true, places='places', paths='paths'
    ) }}) as ranges
    join trials on ranges.area = trial
"""


def cross_validated(trials: pd.DataFrame) -> pd.DataFrame:
    """Each half of the places gets its intervals from a fit to the other half."""
    halves: list[pd.DataFrame] = []
    for half in (0, 1):
        with duckdb.connect() as connection:
            connection.execute("create schema intermediate")
            for name, seed in zip(
                ("age_errors", "age_error_scales"), age_errors.fit(trials[trials["half"] != half]), strict=True
            ):
                connection.from_df(seed.assign(spread_by="cohorts")).create(f"intermediate.{name}")
            connection.register("trials", trials[trials["half"] == half].rename_axis("trial").reset_index())
            halves.append(connection.sql(rendered(_INTERVALS)).df())
    return pd.concat(halves)


def summarised(tested: pd.DataFrame) -> dict[str, float]:
    """Municipalities by country, distance, ages and size; larger regions with their ages pooled."""
    ages = pd.Series(zip(tested["age_from"], tested["age_to"], strict=True), tested.index).map(NAMED_RANGES)
    size = (tested["size"] > age_errors.LARGE_PLACE).map({False: "small", True: "large"})
    # Upper Austria's censuses lie 10 and 20 years apart, and together stand for 15.
    years = tested["years"].replace({10: 15, 20: 15})
    places = tested.assign(ages=ages, size=size, years=years).query("area == 'municipality' and abs(years) in (5, 15)")
    cells = places.groupby(["country", "years", "ages", "size"])["is_inside"].mean()
    larger = tested.query("area != 'municipality'").groupby("area")["is_inside"].mean()
    named = {"{}, {:+} years, {}, {}".format(*cell): share for cell, share in zip(cells.index, cells, strict=True)}
    return {str(name): round(float(share), 3) for name, share in [*named.items(), *larger.items()]}
