"""Vienna's population register by registration district, sex, three age groups and citizenship."""

import re
from collections.abc import Iterator
from pathlib import PurePosixPath

import pandas as pd

from gepoc_sources.readers import ogd, text
from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.collection import Collection, describe
from gepoc_sources.readers.counts import parse_count
from gepoc_sources.readers.delimited import DelimitedFile
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.labels import plain_words
from gepoc_sources.readers.problems import WHOLE_FILE, Problem, listing, refusal
from gepoc_sources.readers.source import Reading, Source, has_columns
from gepoc_sources.readers.vienna import (
    AGE_GROUPS,
    REGISTER,
    first_of_january,
    is_placed,
    published_code,
    registration_district,
)

COLUMNS = ("SUB_DISTRICT_CODE", "REF_DATE", "SEX", "AGR3", "AUT", "FOR")
KEY = ["year", "registration_district_code", "sex", "age_from"]

# The city publishes the same people in the same columns by origin, where FOR does not mean foreign citizens.
_ORIGIN_IN_NAME = re.compile(r"(?<![a-z])(ori|cob)(?![a-z])|stk(ori|cob)")
_ORIGIN_IN_TITLE = re.compile(r"\bori\b|herkunft|origin\b|geburtsland|country of birth")


def read(document: Document, _code_lists: CodeLists) -> Reading:
    header = text.find_header(document, COLUMNS)
    assert header is not None
    year_columns = [column for column in ("REF_YEAR",) if column in header.columns]
    file = DelimitedFile(document, [*COLUMNS, *year_columns])
    years, foreigners = file.decode("REF_DATE", first_of_january), file.decode("FOR", parse_count)
    rows = file.frame(
        year=years,
        registration_district_code=file.decode("SUB_DISTRICT_CODE", registration_district),
        sex=ogd.sex_letters(file.decode("SEX", ogd.sex)),
        age_from=file.decode("AGR3", _first_age),
        persons=file.decode("AUT", parse_count) + foreigners,
        foreign_citizens=foreigners,
        stated_year=file.decode("REF_YEAR", ogd.year) if year_columns else years,
    )
    for line, year, stated in rows.query("year != stated_year")[["year", "stated_year"]].head(1).itertuples():
        file.report(line, f"REF_YEAR is {stated}, but REF_DATE is in {year}")
    rows = ogd.without_unplaced(file, rows, ["persons"]).drop(columns="stated_year")
    file.report_duplicates(rows, KEY)
    file.raise_problems()
    _require_every_cell(document.name, rows)
    rows = rows.assign(age_to=rows["age_from"].map(dict(AGE_GROUPS.values())))
    if not _is_by_origin(document, header):
        return Reading({REGISTER: rows})
    notice = f"{document.name} divides Vienna's people by origin, not by citizenship. Only its totals are read."
    return Reading({}, piece=rows.assign(foreign_citizens=float("nan")), notices=(notice,))


def _first_age(cell: str) -> int:
    if (group := ogd.code_of(cell)) not in AGE_GROUPS:
        raise ValueError(f"unknown age group {cell}; expected 1, 2 or 3")
    return AGE_GROUPS[group][0]


def _is_by_origin(document: Document, header: text.Header) -> bool:
    name = PurePosixPath((document.sheet_of or document).name).name.lower()
    title = plain_words(" ".join(text.head_lines(document)[: header.line - 1]))
    return bool(_ORIGIN_IN_NAME.search(name) or (_ORIGIN_IN_TITLE.search(title) and not SOURCE.is_named_by(name)))


def _require_every_cell(file_name: str, rows: pd.DataFrame) -> None:
    """The city lists its zeros, so an absent row is a lost one."""
    cells = rows[is_placed(rows["registration_district_code"])].groupby(KEY[:2]).size().unstack(fill_value=0)
    if cells.empty:
        raise refusal(file_name, WHOLE_FILE, "no row has a registration district; the file may be truncated")
    for year, found in cells.iterrows():
        if lacking := [published_code(code) for code in found.index[found < 2 * len(AGE_GROUPS)]]:
            cause = f"lacks a sex or an age group of registration district {listing(lacking)}; it may be truncated"
            raise refusal(file_name, f"year {year}", cause)


def _add_years_by_origin(collection: Collection, pieces: dict[str, pd.DataFrame]) -> Iterator[Problem]:
    """A file by origin gives only the years that no other file has. In the rest it must count the same people."""
    for file, rows in pieces.items():
        known = collection.table(REGISTER)
        is_known = rows["year"].isin(known["year"])
        both = rows.merge(known, on=KEY, suffixes=("", "_other"))
        for cell in both.query("persons != persons_other").head(1).to_dict("records"):
            other = collection.files(REGISTER, {"year": cell["year"]})
            cause = f"{cell['persons']:,} inhabitants here, but {cell['persons_other']:,} in {other}; keep only one"
            yield Problem(file, describe({column: cell[column] for column in KEY}), cause)
        if not is_known.all():
            yield from collection.add(file, REGISTER, rows[~is_known])


SOURCE = Source(
    name=REGISTER,
    file_name_pattern=r"vie.?zbz.?pop.?sex.?agr3.?stk.?nat",
    expected_content=f"a header with the columns {', '.join(COLUMNS)}",
    recognises=has_columns(COLUMNS),
    read=read,
    assemble=_add_years_by_origin,
)
