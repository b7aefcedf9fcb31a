"""The tables by "Gebietseinheiten" against the other sources and against themselves, place by place."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations, pairwise

import pandas as pd

from gepoc_sources.readers.area_status import linked_codes
from gepoc_sources.readers.checks.area_ages import with_both_sexes
from gepoc_sources.readers.checks.comparison import Side, compare, state_of
from gepoc_sources.readers.checks.workbooks import in_years_of_all_states
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.problems import Problem

POPULATION = "municipal_population"
# Austria has never changed by more than 1.4% in a year.
MOST_GROWTH = 0.02
# Foreign citizens were a fifth of Austria in 2025.
MOST_FOREIGNERS = 0.6
NEARBY_YEARS = 5


@dataclass(frozen=True)
class Gap:
    """Two counts are this far apart if they differ by both the factor and the persons."""

    factor: float
    persons: int

    def between(self, both: pd.DataFrame) -> pd.Series:
        low, high = both.min(axis=1), both.max(axis=1)
        return (high > self.factor * low) & (high - low > self.persons)


# Land that changes hands moves a few houses from one edition to the next.
OTHER_EDITION = Gap(1.1, 50)
# Since 2002 the largest steps in a year were 58% (155 persons), 31% (221) and 19% (686).
DOUBTFUL_STEP, IMPOSSIBLE_STEP = Gap(1.5, 200), Gap(2, 500)


@dataclass(frozen=True)
class Count:
    """One file's residents on one 1 January, by place. Municipalities that merged or split are one place."""

    file: str
    year: int
    persons: pd.Series
    is_area_table: bool = True

    def beside(self, other: "Count") -> pd.DataFrame:
        """A missing municipality is the matter of another check."""
        return pd.concat({"here": self.persons, "there": other.persons}, axis=1, join="inner")

    def difference(self, other: "Count", rows: pd.DataFrame, what: str = "inhabitants") -> tuple[str, str]:
        """The place and the cause, for the row that differs most."""
        code = (rows["here"] - rows["there"]).abs().idxmax()
        where = [f"in {other.year}"] * (other.year != self.year) + [f"in {other.file}"] * (other.file != self.file)
        also = f" (municipalities like it: {len(rows) - 1:,} more)" if len(rows) > 1 else ""
        here, there = (rows[column].to_dict()[code] for column in ("here", "there"))
        cause = f"{here:,} {what} here, but {there:,} {' '.join(where)}{also}"
        return f"year {self.year}, municipality {code}", cause


def residents_agree(collection: Collection) -> Iterator[Problem]:
    """One fault shows in every later comparison too, so only the first kind that finds any is reported."""
    tables = [*_counts(collection, "area_totals"), *_side_counts(collection, "residents"), *_age_counts(collection)]
    if not tables:
        return
    counts = [*_counts(collection, POPULATION), *tables]
    same_year = [(b, a) for a, b in combinations(counts, 2) if a.year == b.year]
    one_a_year = sorted({count.year: count for count in reversed(counts)}.values(), key=lambda count: count.year)
    for problems in (
        _states_differ(collection, tables, same_year),
        _far_from_austria(collection, tables),
        _places_differ(collection, same_year),
        _years_repeat(one_a_year),
        _places_jump(collection, one_a_year),
    ):
        if found := list(problems):
            yield from found
            return


def _states_differ(
    collection: Collection, tables: list[Count], same_year: list[tuple[Count, Count]]
) -> Iterator[Problem]:
    """No table could meet both figures."""
    workbooks = _workbook_residents(collection)
    pairs: list[tuple[Count, pd.Series[int], str | None]] = []
    pairs += [(count, _by_state(other.persons), other.file) for count, other in same_year]
    pairs += [(count, workbooks[count.year], None) for count in tables if count.year in workbooks]
    for count, there, file in pairs:
        here = _by_state(count.persons).reindex(there.index, fill_value=0)
        for state in there.index[here != there][:1]:
            other = file or collection.files("workbook_population", {"year": count.year - 1, "state_code": state})
            cause = (
                f"{here[state]:,} inhabitants here, but {there[state]:,} in {other}; a file is altered, has the wrong "
                "year in its header, counts only a part of the population, or is of another edition"
            )
            yield Problem(count.file, f"year {count.year}, state code {state}", cause)


def _far_from_austria(collection: Collection, tables: list[Count]) -> Iterator[Problem]:
    """For the years that no other source has."""
    known = _austria_by_year(collection)
    for count in tables if known else ():
        year = min(known, key=lambda year: abs(year - count.year))
        if abs(count.persons.sum() / known[year] - 1) > MOST_GROWTH * (abs(year - count.year) + 1):
            cause = (
                f"Austria has {count.persons.sum():,} inhabitants here, but had {known[year]:,} in {year}; if the "
                "table counts a part of the population, such as foreign citizens, keep the title that says so"
            )
            yield Problem(count.file, f"year {count.year}", cause)


def _places_differ(collection: Collection, same_year: list[tuple[Count, Count]]) -> Iterator[Problem]:
    doubts = []
    for count, other in same_year:
        both = count.beside(other).query("here != there")
        pairs = pd.MultiIndex.from_frame(both)
        is_wrong = OTHER_EDITION.between(both) | pairs.isin(pairs.swaplevel())
        if is_wrong.any():
            place, cause = count.difference(other, both[is_wrong])
            yield Problem(count.file, place, f"{cause}; rows may be swapped or shifted")
        elif len(both):
            doubts.append(Problem(count.file, *count.difference(other, both)))
    collection.notices += [f"{doubt}. Land may have changed hands, or a file is altered." for doubt in doubts[:1]]


def _years_repeat(counts: list[Count]) -> Iterator[Problem]:
    for pair in combinations(counts, 2):
        count, other = _area_table_first(*pair)
        if count.is_area_table and count.persons.equals(other.persons):
            cause = f"every municipality has its inhabitants of {other.year} ({other.file}); one of the years is wrong"
            yield Problem(count.file, f"year {count.year}", cause)


def _places_jump(collection: Collection, counts: list[Count]) -> Iterator[Problem]:
    doubts = []
    for pair in pairwise(counts):
        count, other = _area_table_first(*pair)
        if not count.is_area_table or abs(count.year - other.year) > NEARBY_YEARS:
            continue
        both = count.beside(other)
        if (is_wrong := IMPOSSIBLE_STEP.between(both)).any():
            place, cause = count.difference(other, both[is_wrong])
            yield Problem(count.file, place, f"{cause}; rows or cells may be swapped or shifted")
        elif (is_doubtful := DOUBTFUL_STEP.between(both)).any():
            doubts.append(Problem(count.file, *count.difference(other, both[is_doubtful])))
    collection.notices += [f"{doubt}. So large a step is rare, but it is used as it stands." for doubt in doubts[:1]]


def citizens_fit_residents(collection: Collection) -> Iterator[Problem]:
    foreigners = list(_counts(collection, "area_foreigners"))
    if not foreigners:
        return
    residents = {count.year: count for table in (POPULATION, "area_totals") for count in _counts(collection, table)}
    austrians = {count.year: count for count in _side_counts(collection, "austrians")}
    known = _austria_by_year(collection)
    for count in foreigners:
        everybody = residents.get(count.year)
        if known and count.persons.sum() > MOST_FOREIGNERS * max(known.values()):
            cause = f"{count.persons.sum():,} people are too many for the foreign citizens that the title announces"
            yield Problem(count.file, f"year {count.year}", cause)
        elif everybody and len(excess := count.beside(everybody).query("here > there")):
            place, cause = count.difference(everybody, excess, "foreign citizens")
            yield Problem(count.file, place, f"{cause}, which counts everybody; rows may be swapped or shifted")
        elif everybody and everybody.is_area_table and (others := austrians.get(count.year)):
            together = Count(count.file, count.year, count.persons.add(others.persons).dropna().astype(int))
            both = together.beside(everybody).query("here != there")
            # Sheets of one edition add up exactly.
            is_one_file = len({each.file.rpartition("/")[0] or each.file for each in (count, others, everybody)}) == 1
            if len(wrong := both if is_one_file else both[OTHER_EDITION.between(both)]):
                what = f"inhabitants with the Austrians of {others.file} and the foreign citizens"
                yield Problem(count.file, *together.difference(everybody, wrong, what))


def events_agree_with_workbooks(collection: Collection) -> Iterator[Problem]:
    events = collection.table("area_events")
    for event in ("births", "deaths") if len(events) else ():
        here = events.assign(state_code=state_of(events["municipality_code"]), persons=events[event])
        there = Side(f"workbook_{event}", in_years_of_all_states(collection.table(f"workbook_{event}")))
        yield from compare(collection, Side("area_events", here), there, ["year", "state_code"], event)


def _area_table_first(earlier: Count, later: Count) -> tuple[Count, Count]:
    return (later, earlier) if later.is_area_table else (earlier, later)


def _counts(collection: Collection, table: str) -> Iterable[Count]:
    for year, rows in collection.by_year(table):
        yield Count(collection.files(table, {"year": year}), year, _by_place(rows), table != POPULATION)


def _age_counts(collection: Collection) -> Iterable[Count]:
    for year, rows in with_both_sexes(collection).groupby("year"):
        yield Count(collection.files("area_ages", {"year": year}), int(str(year)), _by_place(rows))


def _side_counts(collection: Collection, group: str) -> Iterable[Count]:
    for file, table in collection.area_side_counts.items():
        for year, rows in table[table["group"] == group].groupby("counted_in"):
            yield Count(file, int(str(year)), _by_place(rows))


def _by_place(rows: pd.DataFrame) -> pd.Series:
    persons, places = rows.groupby("municipality_code")["persons"].sum(), linked_codes()
    return persons.groupby([places.get(code, code) for code in persons.index]).sum().astype("int64")


def _by_state(persons: pd.Series) -> pd.Series:
    return persons.groupby(state_of(persons.index.to_series())).sum()


def _workbook_residents(collection: Collection) -> dict[int, pd.Series]:
    """By state, for each 1 January. The workbooks count on 31 December."""
    years = in_years_of_all_states(collection.table("workbook_population")).groupby("year")
    return {int(str(year)) + 1: rows.groupby("state_code")["persons"].sum() for year, rows in years}


def _austria_by_year(collection: Collection) -> dict[int, int]:
    counted = {year: int(rows["persons"].sum()) for year, rows in collection.by_year(POPULATION)}
    return counted | {year: int(states.sum()) for year, states in _workbook_residents(collection).items()}
