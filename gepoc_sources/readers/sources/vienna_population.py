"""Vienna's population by registration district, sex and age class: vie_303."""

import re

import pandas as pd

from gepoc_sources.readers import ogd
from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.counts import parse_count
from gepoc_sources.readers.delimited import DelimitedFile
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.problems import WHOLE_FILE, Problem, RawDataError, listing, refusal
from gepoc_sources.readers.source import Reading, Source
from gepoc_sources.readers.text import find_header
from gepoc_sources.readers.vienna import PROJECTION, first_of_january, published_code, registration_district
from python_udfs.project import MAX_AGE, read_seed

COLUMNS = ("SUB_DISTRICT_CODE", "SEX", "REF_DATE")
SERIES = ["registration_district_code", "sex"]

_AGE_COLUMN = re.compile(r"AGE_(\d+)(?:_(\d+)|\+)")


def _age_classes(document: Document) -> dict[str, tuple[int, int]]:
    header = find_header(document, COLUMNS)
    matches = [_AGE_COLUMN.fullmatch(column) for column in header.columns] if header else []
    return {match[0]: (int(match[1]), int(match[2] or MAX_AGE)) for match in matches if match}


def read(document: Document, _code_lists: CodeLists) -> Reading:
    classes = _age_classes(document)
    ages = sorted(age for first, last in classes.values() for age in range(first, min(last, 200) + 1))
    if ages != list(range(MAX_AGE + 1)):
        raise refusal(document.name, "header", f"the columns {', '.join(classes)} do not hold each age once")

    file = DelimitedFile(document, [*COLUMNS, *classes])
    wide = file.frame(
        year=file.decode("REF_DATE", first_of_january),
        registration_district_code=file.decode("SUB_DISTRICT_CODE", registration_district),
        sex=ogd.sex_letters(file.decode("SEX", ogd.sex)),
        **{column: file.decode(column, parse_count) for column in classes},
    )
    wide = _redated(ogd.without_unplaced(file, wide, classes))
    file.report_duplicates(wide, ["year", *SERIES])
    file.raise_problems()
    _require_complete_series(document.name, wide)
    by_class = [
        wide[["year", *SERIES]].assign(age_from=first, age_to=last, persons=wide[column])
        for column, (first, last) in classes.items()
    ]
    return Reading({PROJECTION: pd.concat(by_class)})


def _declared(correction: str) -> pd.DataFrame:
    seed = read_seed("publisher_corrections")
    return seed[(seed["source"] == PROJECTION) & (seed["correction"] == correction)]


def _redated(wide: pd.DataFrame) -> pd.DataFrame:
    """Where a declared year really occurs twice, its second row and all later years move one year on."""
    years = wide["year"].copy()
    for row in _declared("dated_a_year_early").itertuples():
        in_series = (wide["registration_district_code"] == row.region_code) & (wide["sex"] == row.sex)
        repeated = wide.index[in_series & (wide["year"] == row.year)]
        if len(repeated) == 2:
            years[in_series & ((wide["year"] > row.year) | (wide.index == repeated[1]))] += 1
    return wide.assign(year=years)


def _require_complete_series(file_name: str, wide: pd.DataFrame) -> None:
    """No other source has these counts, so only the file's own regularity shows a cut at a line end."""
    all_years = set(range(wide["year"].min(), wide["year"].max() + 1))
    years_by_series = {series: set(rows["year"]) for series, rows in wide.groupby(SERIES, observed=True)}
    may_be_absent = {(row.region_code, row.sex) for row in _declared("series_absent").itertuples()}
    problems = []
    for code in sorted(wide["registration_district_code"].unique()):
        for sex in "mf":
            missing = all_years - years_by_series.get((code, sex), set())
            if missing and not (missing == all_years and (code, sex) in may_be_absent):
                cause = (
                    f"registration district {published_code(code)} has no row for sex {sex} in "
                    f"{listing(sorted(missing))}; the file may be truncated"
                )
                problems.append(Problem(file_name, WHOLE_FILE, cause))
    if problems:
        raise RawDataError(problems)


SOURCE = Source(
    name=PROJECTION,
    file_name_pattern=r"vie_303(?!\d)",
    expected_content=f"a header with the columns {', '.join(COLUMNS)} and age classes such as AGE_00_02",
    recognises=lambda document: bool(_age_classes(document)),
    read=read,
)
