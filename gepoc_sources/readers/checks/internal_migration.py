"""The sources of internal migration: whole, and close to each other where they share a year."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import pandas as pd

from gepoc_sources.readers.checks.workbooks import in_years_of_all_states
from gepoc_sources.readers.collection import Collection, describe
from gepoc_sources.readers.labels import STATES
from gepoc_sources.readers.margins import Margin, at_common_resolution
from gepoc_sources.readers.problems import Problem, listing
from python_udfs.kernels.ipf import RECONCILABLE

MUNICIPAL = "municipal_flows"
ARRIVALS, DEPARTURES, WITHIN = FLOWS = ("internal_arrivals", "internal_departures", "moves_within")
ALL_MOVES = {"origin": "all moves from the state", "destination": "all moves to the state"}
# The models reconcile differences up to the larger of these.
TOLERATED_SHARE = RECONCILABLE
TOLERATED_PERSONS = 5


@dataclass(frozen=True)
class StateTotals:
    files: str
    persons: dict[str, np.ndarray]  # for each flow, on (state, sex), with one column if there is no sex


def municipal_flows_complete(collection: Collection) -> Iterator[Problem]:
    """Men and women leave and reach every district in every year, so a district without them shows a cut."""
    districts = set(collection.table("municipal_population")["municipality_code"].unique() // 100)
    for year, rows in collection.by_year(MUNICIPAL):
        for side, sex in ((side, sex) for side in ALL_MOVES for sex in "mf"):
            if missing := districts - set(rows.loc[rows["sex"] == sex, f"{side}_code"].unique() // 100):
                cause = f"no moves of sex {sex} with {side} in district {listing(sorted(missing))}"
                file = collection.files(MUNICIPAL, {"year": year})
                yield Problem(file, f"year {year}", f"{cause}; the file may be truncated")
                break


def sources_agree_by_state(collection: Collection) -> Iterator[Problem]:
    by_year = defaultdict(list)
    for margin in (*collection.statcube_margins, *_municipal_margins(collection)):
        by_year[margin.year].append(_totals_of_margin(margin))
    for year, totals in _published_totals(collection):
        by_year[year].append(totals)
    for year, sources in sorted(by_year.items()):
        for left, right in combinations(sources, 2):
            yield from _first_excess(year, left, right)


def age_margins_agree(collection: Collection) -> Iterator[Problem]:
    by_age = [margin for margin in collection.statcube_margins if "age_from" in margin.cells]
    for left, right in combinations(by_age, 2):
        if left.year == right.year:
            both = at_common_resolution(left.cells, right.cells, ["sex", "age_from"])
            totals = both.groupby("age_from")["there"].transform("sum")
            for _, row in both[(both["here"] - both["there"]).abs() > _tolerance(totals.to_numpy())].head(1).iterrows():
                place = describe({"year": left.year, "sex": row.get("sex"), "age_from": row["age_from"]})
                yield Problem(left.files, place, _cause(row["here"], row["there"], right.files))


def _municipal_margins(collection: Collection) -> Iterator[Margin]:
    for year, rows in collection.by_year(MUNICIPAL):
        cells = rows.assign(**{side: rows[f"{side}_code"] // 100 for side in ALL_MOVES})
        yield Margin(year, collection.files(MUNICIPAL, {"year": year}), cells)


def _tally(cells: pd.DataFrame, states: np.ndarray, is_counted: np.ndarray | bool = True) -> np.ndarray:
    has_sex = "sex" in cells
    totals = np.zeros((len(STATES), 1 + has_sex), np.int64)
    sexes = (cells["sex"] == "f").to_numpy(int) if has_sex else np.zeros(len(cells), int)
    np.add.at(totals, (states - 1, sexes), cells["persons"].to_numpy(np.int64) * is_counted)
    return totals


def _totals_of_margin(margin: Margin) -> StateTotals:
    cells = margin.cells
    codes = {side: cells[side].to_numpy() for side in ALL_MOVES if side in cells}
    states = {side: np.where(code > max(STATES), code // 100, code) for side, code in codes.items()}
    persons = {ALL_MOVES[side]: _tally(cells, state) for side, state in states.items()}
    if len(states) == 2:
        within = _tally(cells, states["origin"], states["origin"] == states["destination"])
        leaving, arriving = persons.values()
        persons |= {DEPARTURES: leaving - within, ARRIVALS: arriving - within, WITHIN: within}
    return StateTotals(margin.files, persons)


def _published_totals(collection: Collection) -> Iterator[tuple[int, StateTotals]]:
    workbooks = collection.table("workbook_migration")
    for table, frame in (
        ("migration_table_totals", collection.table("migration_table_totals")),
        ("workbook_migration", workbooks[workbooks["sex"].notna()]),
    ):
        for _, rows in in_years_of_all_states(frame[frame["flow"].isin(FLOWS)]).groupby("year"):
            year, states, flows = int(rows["year"].iloc[0]), rows["state_code"].to_numpy(), rows["flow"].to_numpy()
            persons = {flow: _tally(rows, states, flows == flow) for flow in FLOWS if flow in flows}
            for side, flow in (("origin", DEPARTURES), ("destination", ARRIVALS)):
                if flow in persons and WITHIN in persons:
                    persons[ALL_MOVES[side]] = persons[flow] + persons[WITHIN]
            is_workbook = table == "workbook_migration"
            files = (
                "sheet 16 of the workbooks"
                if is_workbook
                else collection.files(table, {"year": year, "flow": ARRIVALS})
            )
            yield year, StateTotals(files, persons)


def _first_excess(year: int, left: StateTotals, right: StateTotals) -> Iterator[Problem]:
    for flow in (flow for flow in left.persons if flow in right.persons):
        here, there = left.persons[flow], right.persons[flow]
        slices = {None: (here.sum(axis=1), there.sum(axis=1))} | {
            sex: (here[:, at], there[:, at]) for at, sex in enumerate("mf") if here.shape[1] == there.shape[1] == 2
        }
        for sex, (ours, theirs) in slices.items():
            for at in np.flatnonzero(np.abs(ours - theirs) > _tolerance(there.sum(axis=1))):
                place = describe({"year": year, "state": STATES[at], "sex": sex}) + f", {flow.replace('_', ' ')}"
                yield Problem(left.files, place, _cause(ours[at], theirs[at], right.files))
                return


def _tolerance(totals: np.ndarray) -> np.ndarray:
    return np.asarray(np.maximum(TOLERATED_SHARE * totals, TOLERATED_PERSONS))


def _cause(here: int, there: int, other_files: str) -> str:
    return (
        f"{here:,} moves here, but {there:,} in {other_files}, which is more than {TOLERATED_SHARE:.1%} and "
        f"{TOLERATED_PERSONS} persons apart; a file is truncated or altered, or they are of different editions"
    )
