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


def measured(trials: pd.DataFrame) -> dict[str, float]:
    norway, austria = (trials[trials["country"] == name] for name in ("Norway", "Austria"))
    abroad = _summarised(_tested(norway, fitted_to=austria))
    return _summarised(_cross_validated(trials)) | {f"by Austria's fit: {cell}": each for cell, each in abroad.items()}


def _cross_validated(trials: pd.DataFrame) -> pd.DataFrame:
    """Each half of a country's places gets its intervals from a fit to the other half.

    The countries are fitted apart, because Austria's very old stray further than Norway's in places of the same size.
    """
    return pd.concat(
        _tested(country[country["half"] == half], fitted_to=country[country["half"] != half])
        for _, country in trials.groupby("country")
        for half in (0, 1)
    )


def _tested(trials: pd.DataFrame, fitted_to: pd.DataFrame) -> pd.DataFrame:
    with duckdb.connect() as connection:
        connection.execute("create schema intermediate")
        for name, seed in zip(("age_errors", "age_error_scales"), age_errors.fit(fitted_to), strict=True):
            connection.from_df(seed.assign(spread_by="cohorts")).create(f"intermediate.{name}")
        connection.register("trials", trials.rename_axis("trial").reset_index())
        return pd.DataFrame(connection.sql(rendered(_INTERVALS)).df())


def _summarised(tested: pd.DataFrame) -> dict[str, float]:
    """Municipalities by country, distance, ages and size; larger regions with their ages pooled."""
    ages = pd.Series(zip(tested["age_from"], tested["age_to"], strict=True), tested.index).map(NAMED_RANGES)
    size = (tested["size"] > age_errors.LARGE_PLACE).map({False: "small", True: "large"})
    places = tested.assign(ages=ages, size=size).query("area == 'municipality' and abs(years) in (5, 15)")
    cells = places.groupby(["country", "years", "ages", "size"])["is_inside"].mean()
    larger = tested.query("area != 'municipality'").groupby("area")["is_inside"].mean()
    named = {"{}, {:+} years, {}, {}".format(*cell): share for cell, share in zip(cells.index, cells, strict=True)}
    return {str(name): round(float(share), 3) for name, share in [*named.items(), *larger.items()]}
