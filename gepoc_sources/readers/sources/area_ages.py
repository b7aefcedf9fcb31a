"""The table of five-year ages by "Gebietseinheiten", with a sheet for each sex and one for both."""

import re
from collections.abc import Iterable
from pathlib import PurePosixPath

import pandas as pd

from gepoc_sources.readers.area_table import AreaTable, years_in
from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.labels import plain_words
from gepoc_sources.readers.problems import Problem, listing, refusal
from gepoc_sources.readers.sheets import column_letters
from gepoc_sources.readers.source import Reading, Source
from python_udfs.project import FIVE_YEAR_CLASSES

TABLE = "area_ages"
OPEN_AGE = FIVE_YEAR_CLASSES[-1].start
_LAST_AGES = {ages.start: ages.stop - 1 for ages in FIVE_YEAR_CLASSES}
_CLOSED = re.compile(r"(?:(\d+) (?:bis )?|bis )(unter )?(\d+) jahre?$")
_OPEN = re.compile(r"(\d+) ?(?:jahre? )?(?:und (?:aelter|mehr)|\+)(?: jahre?)?$")
_SEXES = {"m": "maennlich|maenner", "f": "weiblich|frauen"}
_OTHER_PEOPLE = re.compile("staatsang|geburtsland|auslaend|durchschnitt |jahresende|quartal|prognose")
_YEAR_IN_NAME = re.compile(r"bev\D?((?:19|20)\d\d)\D?alter", re.IGNORECASE)


def _ages(label: str) -> tuple[int, int | None] | None:
    """The first and the last age that a column's label names. An open class has no last one."""
    words = plain_words(label)
    if closed := _CLOSED.search(words):
        return int(closed[1] or 0), int(closed[3]) - bool(closed[2])
    return (int(opened[1]), None) if (opened := _OPEN.search(words)) else None


def _has_ages(document: Document) -> bool:
    table = AreaTable.find(document)
    if table is None or _OTHER_PEOPLE.search(plain_words(table.title)):
        return False
    return any(ages[1] == ages[0] + 4 for ages in map(_ages, table.labels.values()) if ages)


def _read(document: Document, _code_lists: CodeLists) -> Reading:
    table = AreaTable.find(document)
    assert table is not None
    year, sex = _year(document, table), _sex(document, table)
    counts = table.counts({str(age): column for age, column in _class_columns(table).items()})
    _require_row_totals(table, counts.sum(axis=1))
    if not counts.to_numpy().any():
        raise refusal(table.file, f"line {table.country[0]}", "there are no people; is the year published yet?")
    rows = counts.reset_index().melt("municipality_code", var_name="age_from", value_name="persons")
    rows["age_from"] = rows["age_from"].astype(int).clip(upper=OPEN_AGE)
    rows = rows.groupby(["municipality_code", "age_from"], as_index=False).sum().assign(year=year)
    if sex is None:
        return Reading({}, piece=rows)
    return Reading({TABLE: rows.assign(sex=sex, age_to=rows["age_from"].map(_LAST_AGES))})


def _year(document: Document, table: AreaTable) -> int:
    """The date in the header is that of the boundaries, which may be later."""
    years = set(years_in(re.sub(r"(?i)gebietsstand\D*[\d. ]+", "", table.title)))
    if not table.title.strip():
        years = set(map(int, _YEAR_IN_NAME.findall(PurePosixPath((document.sheet_of or document).name).name)))
    if len(years) != 1:
        raise refusal(table.file, "title", 'expected one 1 January, as in "Bevölkerung am 01.01.2025 nach Alter"')
    return years.pop()


def _sex(document: Document, table: AreaTable) -> str | None:
    """None for both together."""
    titled, named = (
        [sex for sex, words in _SEXES.items() if re.search(words, plain_words(text).replace("_", " "))]
        for text in (table.title, PurePosixPath(document.name).name)
    )
    if len(titled) == len(named) == 1 and titled != named:
        raise refusal(table.file, "title", "it names one sex, but the name of the sheet or file the other")
    sexes = titled or named
    return sexes[0] if len(sexes) == 1 else None


def _class_columns(table: AreaTable) -> dict[int, int]:
    """By first age. The broad groups after the open class count the same people again."""
    columns: dict[int, int] = {}
    for column, label in table.labels.items():
        ages, age = _ages(label), 5 * len(columns)
        if ages == (age, None) and age >= OPEN_AGE:
            return columns | {age: column}
        if ages == (age, age + 4):
            columns[age] = column
        elif ages or columns:
            expected = f"{age} to {age + 4}" if age < OPEN_AGE else f"from {age} on"
            cause = f"expected the ages {expected}, but the header says {' '.join(label.split())!r}"
            raise refusal(table.file, f"column {column_letters(column)}", cause)
    raise refusal(table.file, "header", f"the ages from {5 * len(columns)} on are missing")


def _require_row_totals(table: AreaTable, sums: pd.Series) -> None:
    for column, label in table.labels.items():
        if plain_words(label).replace(" ", "") in ("zusammen", "insgesamt"):
            totals = table.unsummed_counts({"total": column})["total"]
            for code in totals.index[totals != sums][:1]:
                cause = f"the total is {totals[code]:,}, but the ages sum to {sums[code]:,}"
                raise refusal(table.file, f"municipality {code}, column {column_letters(column)}", cause)


def _compare_with_both_sexes(collection: Collection, pieces: dict[str, pd.DataFrame]) -> Iterable[Problem]:
    """A sheet of both sexes together serves only to check the other two."""
    key = ["municipality_code", "age_from"]
    for file, both in pieces.items():
        year = both["year"].iloc[0]
        rows = collection.table(TABLE).query(f"year == {year}")
        if rows.empty:
            cause = "counts both sexes together; add the sheets of men and of women, with their titles"
            yield Problem(file, f"year {year}", cause)
        elif rows["sex"].nunique() == len(_SEXES):
            sides = {"here": both.set_index(key)["persons"], "there": rows.groupby(key)["persons"].sum()}
            wrong = pd.concat(sides, axis=1).fillna(0).astype(int).query("here != there").reset_index()
            for code, age, here, there in wrong.head(1).to_numpy().tolist():
                cause = (
                    f"{here:,} people here, but {there:,} men and women in {collection.files(TABLE, {'year': year})} "
                    f"(municipalities that differ: {listing(wrong['municipality_code'].unique().tolist(), limit=3)})"
                )
                yield Problem(file, f"municipality {code}, ages from {age}", cause)


SOURCE = Source(
    TABLE,
    r"bev_\d{4}_alter_geschlecht_gebiet",
    'a table by "Gebietseinheit", with a row for Austria (AT), one for each municipality, and five-year age classes',
    _has_ages,
    _read,
    _compare_with_both_sexes,
)
