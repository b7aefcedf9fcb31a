"""Immigrants and emigrants: OGD_bevwan020_AUSSENWAND_100 for the country, _201 and _202 by municipality."""

import re
from typing import Any

import pandas as pd

from gepoc_sources.readers import ogd
from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.counts import parse_count
from gepoc_sources.readers.delimited import DelimitedFile
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.source import Reading, Source, has_columns
from python_udfs.project import MAX_AGE

FIVE_YEAR_AGE = "C-GALT5J100-0"
CITIZENSHIP = "C-STAATENP-0"
CITIZENSHIP_GROUP = "C-STAATEN_EU-0"
MEASURE_COLUMNS = {"immigrants": "F-ZUZUEGE", "emigrants": "F-WEGZUEGE"}
MEASURES = list(MEASURE_COLUMNS)
COUNTRY_COLUMNS = (ogd.YEAR, ogd.SINGLE_AGE, CITIZENSHIP, ogd.SEX, *MEASURE_COLUMNS.values())
MUNICIPAL_COLUMNS = (ogd.YEAR, FIVE_YEAR_AGE, CITIZENSHIP_GROUP, ogd.MUNICIPALITY, *MEASURE_COLUMNS.values())

_BLANK = -1
_TOTAL_LABEL = re.compile(r"(insgesamt|gesamt|zusammen|total)\s*(<.*>)?", re.IGNORECASE)


def read_country(document: Document, code_lists: CodeLists) -> Reading:
    file = DelimitedFile(document, COUNTRY_COLUMNS)
    frame = _read_flows(
        file,
        code_lists,
        file.labels(CITIZENSHIP),
        year=file.decode(ogd.YEAR, ogd.year),
        sex=ogd.sex_letters(file.decode(ogd.SEX, ogd.sex)),
        age=file.decode(ogd.SINGLE_AGE, ogd.single_age),
    )
    return Reading({"country_migration": frame})


def read_municipal(document: Document, code_lists: CodeLists) -> Reading:
    file = DelimitedFile(document, MUNICIPAL_COLUMNS)
    frame = _read_flows(
        file,
        code_lists,
        file.labels(CITIZENSHIP_GROUP),
        year=file.decode(ogd.YEAR, ogd.year),
        municipality_code=file.decode(ogd.MUNICIPALITY, ogd.municipality),
        age=file.decode(FIVE_YEAR_AGE, ogd.five_year_age),
    ).rename(columns={"age": "age_from"})
    top_class_start = MAX_AGE if (frame["age_from"] == MAX_AGE).any() else MAX_AGE - 5
    frame["age_to"] = (frame["age_from"] + 4).where(frame["age_from"] < top_class_start, MAX_AGE)
    return Reading({"municipal_migration": frame})


def _read_flows(
    file: DelimitedFile, code_lists: CodeLists, citizenship: pd.Categorical, **key_columns: Any
) -> pd.DataFrame:
    """Both flows by the key columns, summed over citizenship."""
    key = list(key_columns)
    measures = {name: file.decode(column, _count_or_blank) for name, column in MEASURE_COLUMNS.items()}
    frame = file.frame(**key_columns, citizenship=citizenship, **measures)
    _report_blank_years(file, frame)
    frame[MEASURES] = frame[MEASURES].clip(lower=0).astype("int64")
    frame = ogd.without_unplaced(file, frame, MEASURES)
    file.report_duplicates(frame, [*key, "citizenship"])
    file.raise_problems()
    parts = _without_totals(file, frame, key, code_lists)
    file.raise_problems()
    return parts.groupby(key, observed=True, as_index=False)[MEASURES].sum()


def _count_or_blank(cell: str) -> int:
    return _BLANK if cell in ("", ":") else parse_count(cell)


def _report_blank_years(file: DelimitedFile, frame: pd.DataFrame) -> None:
    """A blank cell is zero, but a whole year of them is a flow that was not published."""
    for measure, column in MEASURE_COLUMNS.items():
        largest = frame.groupby("year")[measure].max()
        for year in largest.index[largest == _BLANK]:
            file.report(frame.index[frame["year"] == year][0], f"column {column} has no values for {year}")


def _without_totals(file: DelimitedFile, frame: pd.DataFrame, key: list[str], code_lists: CodeLists) -> pd.DataFrame:
    codes = set(frame["citizenship"].unique())
    labelled = {code for code in codes if _TOTAL_LABEL.fullmatch(code_lists.labels.get(code, ""))}
    parents = codes & {ancestor for code in codes for ancestor in code_lists.ancestors(code)}
    if labelled == codes:
        return frame
    parts = frame[~frame["citizenship"].isin(labelled | parents)]
    for code in sorted(labelled):
        total = frame[frame["citizenship"] == code]
        if not _same_sums(total, parts, key):
            file.report(total.index[0], f"the citizenships do not sum to their total, {code}")

    # Without a code list a total shows only in the numbers. It holds half of all counts.
    sums = parts.groupby("citizenship", observed=True)[MEASURES].sum().sum(axis=1)
    if len(sums) > 2:
        for code in sums.index[2 * sums == sums.sum()]:
            is_candidate = parts["citizenship"].eq(code)
            if _same_sums(parts[is_candidate], parts[~is_candidate], key):
                return parts[~is_candidate]
    return parts


def _same_sums(left: pd.DataFrame, right: pd.DataFrame, key: list[str]) -> bool:
    left_sums, right_sums = (side.groupby(key, observed=True)[MEASURES].sum() for side in (left, right))
    return not left_sums.sub(right_sums, fill_value=0).to_numpy().any()


COUNTRY_SOURCE = Source(
    name="country_migration",
    file_name_pattern=r"aussenwand_100(?!_c-)",
    expected_content=f"a header with the columns {', '.join(COUNTRY_COLUMNS)}",
    recognises=has_columns(COUNTRY_COLUMNS),
    read=read_country,
)
MUNICIPAL_SOURCE = Source(
    name="municipal_migration",
    file_name_pattern=r"aussenwand_20[12](?!_c-)",
    expected_content=f"a header with the columns {', '.join(MUNICIPAL_COLUMNS)}",
    recognises=has_columns(MUNICIPAL_COLUMNS),
    read=read_municipal,
)
