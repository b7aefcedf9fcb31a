"""Vienna's files by registration district against each other, and the register against every other count."""

from collections.abc import Iterator
from itertools import combinations

import pandas as pd

from gepoc_sources.readers.checks.area_tables import Gap
from gepoc_sources.readers.checks.comparison import Side, compare
from gepoc_sources.readers.checks.municipalities import POPULATION, of_vienna
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.ogd import UNDIVIDED_VIENNA
from gepoc_sources.readers.problems import Problem, listing
from gepoc_sources.readers.vienna import AGE_GROUPS, PROJECTION, REGISTER, STATE_CODE, is_placed

# The published files of 2013 place 8 people in different districts.
OTHER_DISTRICT = Gap(1.005, 20)


def registration_districts(collection: Collection, table: str) -> set[int]:
    codes = collection.table(table)["registration_district_code"]
    return set(codes[is_placed(codes)].unique().tolist())


def districts_match(collection: Collection) -> Iterator[Problem]:
    expected = of_vienna(collection.table(POPULATION)["municipality_code"].unique().tolist())
    for table in (PROJECTION, REGISTER) if expected else ():
        rows, all_codes = collection.table(table), registration_districts(collection, table)
        if rows.empty:
            continue
        file = collection.files(table, {})
        if missing := expected - {code // 100 for code in all_codes}:
            yield Problem(file, "districts", f"no registration districts for {listing(sorted(missing))}")
        if unknown := set(rows["registration_district_code"] // 100) - expected:
            yield Problem(file, "districts", f"{listing(sorted(unknown))}: not in the municipal population")
        for year, codes in rows.groupby("year")["registration_district_code"]:
            if missing := all_codes - set(codes):
                cause = f"lacks registration district {listing(sorted(missing))}, which other years have"
                yield Problem(collection.files(table, {"year": year}), f"year {year}", cause)


def files_have_the_same_codes(collection: Collection) -> Iterator[Problem]:
    counted, projected = (registration_districts(collection, table) for table in (REGISTER, PROJECTION))
    if counted and projected and counted != projected:
        cause = (
            f"registration district {listing(sorted(counted ^ projected))} is only here or only in "
            f"{collection.files(PROJECTION, {})}; if the city has redrawn them, leave out the older source"
        )
        yield Problem(collection.files(REGISTER, {}), "codes", cause)


def register_agrees(collection: Collection) -> Iterator[Problem]:
    """One fault shows in every later comparison too, so only the first kind that finds any is reported."""
    if collection.table(REGISTER).empty:
        return
    for check in (_years_repeat, _sexes_and_ages_differ, _districts_differ):
        if found := list(check(collection)):
            yield from found
            return


def _years_repeat(collection: Collection) -> Iterator[Problem]:
    cells = collection.table(REGISTER).pivot_table(
        "persons", ["registration_district_code", "sex", "age_from"], "year", "sum", observed=True
    )
    for earlier, later in combinations(cells.columns, 2):
        if cells[earlier].equals(cells[later]):
            cause = f"every registration district has its inhabitants of {earlier}; one of the years is wrong"
            yield Problem(collection.files(REGISTER, {"year": later}), f"year {later}", cause)


def _sexes_and_ages_differ(collection: Collection) -> Iterator[Problem]:
    """In Vienna as a whole, where no table could meet both figures."""
    workbook = collection.table("workbook_population").query(f"state_code == {STATE_CODE}")
    municipal = collection.table(POPULATION).query(f"municipality_code > {UNDIVIDED_VIENNA}")
    register = Side(REGISTER, collection.table(REGISTER).astype({"sex": "str"}).assign(state_code=STATE_CODE))
    for other in (
        # The workbooks count on 31 December of the year before.
        Side("workbook_population", _grouped(workbook.assign(year=workbook["year"] + 1), "age_from"), years_earlier=1),
        Side(POPULATION, _grouped(municipal, "age")),
    ):
        yield from compare(collection, register, other, ["year", "state_code", "sex", "age_from"], "inhabitants")


def _grouped(rows: pd.DataFrame, age: str) -> pd.DataFrame:
    first_ages = {each: first for first, last in AGE_GROUPS.values() for each in range(first, last + 1)}
    return rows.astype({"sex": "str"}).assign(age_from=rows[age].map(first_ages), state_code=STATE_CODE)


def _districts_differ(collection: Collection) -> Iterator[Problem]:
    doubts = []
    for year, what, file, both in _district_totals(collection):
        city, districts = both.sum(), both.dropna()
        here, gaps = collection.files(REGISTER, {"year": year}), (districts["here"] - districts["there"]).abs()
        if city["here"] != city["there"]:
            cause = f"Vienna has {city['here']:,.0f} {what} here, but {city['there']:,.0f} in {file}"
            advice = "a file is altered or of another edition"
            if what != "inhabitants":
                advice += ", or this one divides by origin and has lost the `ori` in its name"
            yield Problem(here, f"year {year}", f"{cause}; {advice}")
        elif gaps.any():
            is_wrong = OTHER_DISTRICT.between(districts)
            code = (gaps[is_wrong] if is_wrong.any() else gaps).idxmax()
            place, (ours, theirs) = f"year {year}, district {str(code)[:3]}", districts.loc[[code]].to_numpy()[0]
            cause = f"{ours:,.0f} {what} here, but {theirs:,.0f} in {file}"
            if is_wrong.any():
                yield Problem(here, place, f"{cause}; rows may be swapped or shifted")
            else:
                doubts.append(Problem(here, place, cause))
    collection.notices += [f"{doubt}. The publishers place a few people differently." for doubt in doubts[:1]]


def _district_totals(collection: Collection) -> Iterator[tuple[int, str, str, pd.DataFrame]]:
    """The year, what is counted, the other file, and Vienna's districts `here` in the register and `there`."""
    register = dict(collection.by_year(REGISTER))
    for table, column, years_later, own, what in (
        (POPULATION, "persons", 0, "persons", "inhabitants"),
        ("area_totals", "persons", 0, "persons", "inhabitants"),
        ("area_first_days", "residents_before", 0, "persons", "inhabitants"),
        ("area_first_days", "residents_after", 1, "persons", "inhabitants"),
        ("area_foreigners", "persons", 0, "foreign_citizens", "foreign citizens"),
    ):
        for dated, rows in collection.by_year(table):
            counted = register.get(dated + years_later)
            if counted is None or counted[own].isna().any():
                continue
            here = counted.groupby(counted["registration_district_code"] // 100)[own].sum()
            there = rows[rows["municipality_code"] >= UNDIVIDED_VIENNA].groupby("municipality_code")[column].sum()
            both = pd.concat({"here": here, "there": there}, axis=1)
            yield dated + years_later, what, collection.files(table, {"year": dated}), both
