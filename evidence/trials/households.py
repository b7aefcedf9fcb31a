"""How wrong households are, with any constants. Errors are fitted on the states with an even code."""

import numpy as np
import pandas as pd

from evidence.counts import Files
from evidence.macros import rendered
from evidence.search import Trial
from python_udfs.project import Constants

# Statistics Austria's counts on 31 October, in years that the table at hand lacks.
AUSTRIA = {2019: 3_955_761, 2023: 4_122_316}

_HEADS = """
    with first_days as (
        select year, region_code, sum({{ heads() }}) as heads
        from (select * replace (whole_by_age as by_age) from intermediate.int_people_refined)
        where scenario is null and year > 2010
        group by all
    )
    select
        year,
        region_code,
        heads + {{ day_of_households() }} * (lead(heads) over (partition by region_code order by year) - heads) as heads
    from first_days
"""
# The municipalities of 2023 from the table's last count, and their districts and states.
_CARRIED = """
    select
        unnest([region_code, region_code // 100, region_code // 10000]) as code,
        region_code // 10000 as state,
        true_2023.households as counted,
        heads * {{ faded_level('level', 'austrias_level', '(2023 - counts.year)') }} as households,
        heads * {{ fitted('level_of_households') }} as at_austrias_level,
        2023 - counts.year as years
    from intermediate.int_household_counts as counts
    join true_2023 using (region_code)
    join (from heads where year = 2023) as later using (region_code)
    where counts.year = (select max(year) from intermediate.int_household_counts where year < 2023)
"""


def _prepared(files: Files) -> pd.DataFrame:
    counted = pd.read_csv(files.truth / "households_2023.csv").rename(columns={"municipality": "region_code"})
    heads = pd.DataFrame(files.built.sql(rendered(_HEADS)).df())
    files.built.register("true_2023", counted)
    files.built.register("heads", heads)
    return heads


def _misses(files: Files, constants: Constants, estimate: str = "households", years: str = "years") -> pd.DataFrame:
    """Each region's error and half its interval's width, both as logarithms."""
    query = f"""
        select
            code,
            2 * if(code > 9999, code // 100, code) + state % 2 as district,
            ln(ours / counted) as error,
            {{{{ deviations_in_an_interval() }}}}
            * sqrt({{{{ variance_of_level('ours', 'ours / {AUSTRIA[2023]}', '{years}') }}}}) as width
        from (
            select code, state, years, sum(counted) as counted, sum({estimate}) as ours from ({_CARRIED}) group by all
        )
    """
    return pd.DataFrame(files.built.sql(rendered(query, constants)).df()).set_index("district")


def _interval_score(misses: pd.DataFrame) -> "pd.Series[float]":
    """Least for an interval that holds four cases in five. Municipalities, districts and states weigh the same."""
    scores = misses["width"] + 5 * (misses["error"].abs() - misses["width"]).clip(lower=0)
    kinds = np.log10(misses["code"]).astype(int)
    weighted: pd.Series[float] = scores * len(misses) / kinds.map(kinds.value_counts()) / kinds.nunique()
    return weighted


def austrias_level(files: Files) -> Trial:
    """Fitted to the two latest counts, and held against the table's."""
    heads = _prepared(files).query("region_code == 0").set_index("year")["heads"]
    earlier = dict(files.built.sql("select year, sum(households) from staging.stg_households group by all").fetchall())
    levels = pd.Series({2 * year + (year not in AUSTRIA): n / heads[year] for year, n in (earlier | AUSTRIA).items()})
    return lambda constants: (constants["level_of_households"] / levels - 1).abs()


def later_households(files: Files) -> Trial:
    _prepared(files)
    return lambda constants: _misses(files, constants).query("code > 9999")["error"].abs()


def intervals_from_a_count(files: Files) -> Trial:
    _prepared(files)
    return lambda constants: _interval_score(_misses(files, constants))


def intervals_without_a_count(files: Files) -> Trial:
    _prepared(files)
    return lambda constants: _interval_score(_misses(files, constants, "at_austrias_level", "null::double"))
