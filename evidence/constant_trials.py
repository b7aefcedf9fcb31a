"""How wrong the project's formulas are on real counts, with any constants. Most errors are indexed by district."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from duckdb import DuckDBPyConnection

from evidence import counts
from evidence.counts import Counts, in_classes
from evidence.macros import carried, rendered
from evidence.search import Trial
from evidence.totals import MUNICIPALITIES, REGISTER, census_totals
from python_udfs.kernels.institutions import in_care_homes
from python_udfs.kernels.small_areas import State, estimate_future, estimate_years
from python_udfs.project import Constants, fitted_constants
from python_udfs.tables.trend import fertility_ahead, net_gains

# The trend is tried ten years ahead. Starts within five years of each other err together.
_STARTS, _AHEAD = np.arange(1976, 2013, 2), range(1, 11)


class Files(NamedTuple):
    built: DuckDBPyConnection
    data: Path
    truth: Path


def misplaced_people(files: Files) -> Trial:
    """Austria in 2025 and back in 2005, and Norway in 2026 from one count and from eleven. Each weighs the same."""
    states, norway = counts.built_states(files.built).values(), counts.norway(files.truth)
    people, totals = ({year: cells.sum(axis=axes) for year, cells in norway.by_year.items()} for axes in (0, (1, 2)))
    latest, earlier = counts.austria_in_2025(files.data), counts.austria_since_2002(files.truth)
    cases = [
        [(state, latest.of(codes), 2025) for codes, state in states],
        [(state, earlier.of(codes), 2005) for codes, state in states if np.isin(codes, earlier.codes).all()],
    ]
    for last in (2006, 2016):
        seen = {year: cells for year, cells in norway.by_year.items() if year <= last}
        cases.append([(State(people, seen, totals, cases[0][0][0].mobility), norway, 2026)])

    def errors(constants: Constants) -> "pd.Series[float]":
        shares = []
        for case in cases:
            misses = pd.concat(
                _misplaced(replace(state, constants=constants), truth, year) for state, truth, year in case
            )
            shares.append(misses / sum(truth.by_year[year].sum() for _, truth, year in case))
        scaled: pd.Series[float] = pd.concat(shares) * np.mean([len(each) for each in shares])
        return scaled

    return errors


def _misplaced(state: State, truth: Counts, year: int) -> "pd.Series[float]":
    cells = next(cells for at, cells, _ in estimate_years(state) if at == year)
    misses = np.abs(in_classes(cells, truth.starts) - truth.by_year[year])
    return pd.Series(misses.sum(axis=(1, 2)) / 2, truth.codes // 100)


def old_people_near_homes(files: Files) -> Trial:
    """The relative error of the people over 80 in 2025, where the last count suggests a care home."""
    states, latest = counts.built_states(files.built).values(), counts.austria_in_2025(files.data)

    def errors(constants: Constants) -> Iterator["pd.Series[float]"]:
        for codes, state in states:
            has_home = in_care_homes(state.counted[max(state.counted)]).any(axis=(1, 2))
            *_, (_, cells, _) = estimate_future(replace(state, constants=constants))
            ours, true = cells[has_home, :, 80:], latest.of(codes[has_home]).by_year[2025][..., -2:]
            yield pd.Series(np.abs(ours.sum(axis=(1, 2)) / true.sum(axis=(1, 2)) - 1), codes[has_home] // 100)

    return lambda constants: pd.concat(errors(constants))


def states_migration(files: Files) -> Trial:
    """The error of a state's summed net migration, per resident."""
    past = counts.states_history(files.built, 9999)
    people = {year: cells.sum(axis=(1, 2)) for year, cells in past.people.items()}
    gains = {year: past.net_gains(year + 1, 1)[0] * people[year] for year in range(_STARTS[0], max(people))}

    def error(start: int, constants: Constants) -> float:
        misses = [net_gains(past, start, ahead, constants) - gains[start + ahead - 1] for ahead in _AHEAD]
        return float(np.abs(np.cumsum(misses, axis=0) / people[start]).mean())

    return _from_each_start(error)


def austrias_fertility(files: Files) -> Trial:
    """The error in children per woman."""
    past = counts.states_history(files.built, 9999)

    def error(start: int, constants: Constants) -> float:
        expected = [fertility_ahead(past, start, ahead, constants) for ahead in _AHEAD]
        return float(np.abs(expected - past.fertility_rates(start + len(_AHEAD), len(_AHEAD))).mean())

    return _from_each_start(error)


def _from_each_start(error: Callable[[int, Constants], float]) -> Trial:
    return lambda constants: pd.Series([error(start, constants) for start in _STARTS.tolist()], _STARTS // 5)


def later_totals(files: Files) -> Trial:
    """From ten years of trend to each later census, or every tenth year of the register."""
    totals = _since_1961(files).query("year < 2002 or year % 10 == 2")
    return _of_shares(files, totals, [(1961, 1971), (1971, 1981), (1981, 1991), (2002, 2012)], "year > start")


def earlier_totals(files: Files) -> Trial:
    return _of_shares(files, _since_1961(files), [(2002, 2012)], "year < 2002")


def earlier_towns(files: Files) -> Trial:
    return _of_shares(files, _since_1961(files), [(2002, 2012)], "year < 2002 and persons > 10000")


def viennas_quarters(files: Files) -> Trial:
    register = files.built.sql(REGISTER).df()
    spans = [(register["year"].min(), start) for start in (2012, 2016)]
    return _of_shares(files, register, spans, "year > start and persons >= 100", fills_up=True)


def _since_1961(files: Files) -> pd.DataFrame:
    register: pd.DataFrame = files.built.sql(MUNICIPALITIES).df()
    return pd.concat([census_totals(files.truth), register.query("state_code < 9")])


def _of_shares(
    files: Files, totals: pd.DataFrame, spans: list[tuple[int, int]], tested: str, fills_up: bool = False
) -> Trial:
    """The relative error of a place's share of its state, per ten years, so that far years do not drown the near."""

    def errors(constants: Constants) -> "pd.Series[float]":
        rows = pd.concat(_misses(files, totals, span, constants, fills_up) for span in spans).query(tested)
        return (rows["miss"].abs() * 10 / rows["years_from_count"]).set_axis(
            rows["region_code"].astype(str).str[:3].astype(int)
        )

    return errors


def _misses(
    files: Files, totals: pd.DataFrame, span: tuple[int, int], constants: Constants, fills_up: bool = False
) -> pd.DataFrame:
    rows = carried(files.built, totals[totals["year"].isin(span)], constants, fills_up).merge(
        totals.query("persons > 0")
    )
    states = rows.groupby(["year", "state_code"])[["persons", "share"]].transform("sum")
    return rows.assign(
        start=span[1], miss=np.log(rows["share"] / states["share"] * states["persons"] / rows["persons"])
    )


def neighbours_errors(files: Files) -> Trial:
    """The miss of the correlation of two places' errors from 2012 to 2022, by state and in steps of 5 km."""
    rows = _misses(files, _since_1961(files), (2002, 2012), fitted_constants()).query("year == 2022")
    alike = rows.groupby(pd.qcut(rows["persons"], 5, labels=False))["miss"]
    files.built.register("misses", rows.assign(miss=(rows["miss"] - alike.transform("mean")) / alike.transform("std")))
    pairs = (
        files.built.sql("""
        with places as (from misses join intermediate.int_municipal_centres on region_code = municipality_code)
        select state_code, avg(metres) as metres, avg(product) as correlation, count(*) as pairs
        from (
            select state_code, a.miss * b.miss as product,
                sqrt((a.easting - b.easting) ** 2 + (a.northing - b.northing) ** 2) as metres
            from places as a join places as b using (state_code) where a.region_code < b.region_code
        )
        group by state_code, floor(metres / 5000)
    """)
        .df()
        .set_index("state_code")
    )

    def errors(constants: Constants) -> "pd.Series[float]":
        ours = constants["nearest_correlation"] * np.exp(-pairs["metres"] / constants["correlation_metres"])
        # Shares of a state cannot show what all of its places have in common.
        common = (ours * pairs["pairs"]).groupby(level=0).transform("sum") / pairs["pairs"].groupby(level=0).transform(
            "sum"
        )
        misses: pd.Series[float] = (pairs["correlation"] - ours + common).abs()[pairs["metres"] < 30_000]
        return misses

    return errors


def growth_by_dwellings(files: Files) -> Trial:
    """The squared error of growth from 2012 to 2022, beside the growth and the building of the ten years before."""
    dwellings = pd.read_csv(files.truth / "dwellings_by_year_built.csv")
    dwellings["decade"] = (pd.to_numeric(dwellings["built"], errors="coerce") - 2002) // 10
    new = dwellings.pivot_table("dwellings", "municipality", "decade", aggfunc="sum", fill_value=0)
    people = _since_1961(files).pivot_table("persons", "region_code", "year").loc[new.index]
    size = people[2012]
    causes = np.column_stack([new[0] / size, people[2002] / size, np.ones(len(size))])

    def errors(constants: Constants) -> "pd.Series[float]":
        rest = ((people[2022] - constants["persons_per_dwelling"] * new[1]) / size).to_numpy()
        return pd.Series((rest - causes @ np.linalg.lstsq(causes, rest)[0]) ** 2, new.index // 100)

    return errors


def ages_of_arrivals(files: Files) -> Trial:
    """The miss of the shares of children and the old in what a registration district gained, if 40% in three years."""
    gains = files.built.sql("""
        with counts as (
            select year, registration_district_code as code, sum(persons) as people,
                sum(persons * (age_from = 0)::integer) as children, sum(persons * (age_from = 65)::integer) as old
            from staging.stg_vienna_register where code % 100 <> 99 group by all
        )
        select b.people - a.people as gain, (b.children - a.children) / gain as children, (b.old - a.old) / gain as old
        from counts as a join counts as b on a.code = b.code and b.year = a.year + 3
        where gain > greatest(0.4 * a.people, 500)
        qualify row_number() over (partition by a.code order by gain desc, a.year) = 1 order by a.code
    """).df()
    return lambda constants: (
        (gains["children"] - constants["arriving_children"]).abs() + (gains["old"] - constants["arriving_old"]).abs()
    )


def _districts_events(event: str, model: str, arguments: str, files: Files) -> Trial:
    """The relative error of a district's events outside Vienna, from the count of one other year."""
    rows = pd.read_csv(files.truth / "municipal_components_2002_2024.csv").query("municipality < 90000")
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
    rows = pd.read_csv(files.truth / "municipal_components_2002_2024.csv").query("municipality < 90000")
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
