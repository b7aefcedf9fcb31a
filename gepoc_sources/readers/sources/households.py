"""OGDEXT_AEST_GEMTAB_1: each municipality's private households on 31 October, on the boundaries of each year."""

import re
from collections.abc import Iterator
from math import isnan, nan

import pandas as pd

from gepoc_sources.readers import ogd
from gepoc_sources.readers.area_status import area_status, carried_to
from gepoc_sources.readers.checks.municipalities import CODE_COLUMNS, POPULATION
from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.counts import parse_count
from gepoc_sources.readers.delimited import DelimitedFile
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.known_regions import known_regions
from gepoc_sources.readers.problems import Problem, listing
from gepoc_sources.readers.source import Reading, Source, has_columns
from python_udfs.project import read_seed
from python_udfs.years import describe_years

TABLE = "households"
COLUMNS = ("JAHR", "GCD", "BEV_ABSOLUT", "PHH")
MOST_RESIDENTS_PER_HOUSEHOLD = 8  # twice the most that a municipality has had

_GROUPED = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


def _count(cell: str) -> float:
    """13.101 is 13101 here. The ratio of residents to households would show if it were not."""
    if not cell:
        return nan
    return parse_count(re.sub("[.,]", "", cell) if _GROUPED.fullmatch(cell) else cell)


def _read(document: Document, _code_lists: CodeLists) -> Reading:
    file = DelimitedFile(document, COLUMNS)
    rows = file.frame(
        year=file.decode("JAHR", ogd.year),
        municipality_code=file.decode("GCD", ogd.code_of),
        residents=file.numbers("BEV_ABSOLUT", _count),
        households=file.numbers("PHH", _count),
    )
    file.report_duplicates(rows, ["year", "municipality_code"])
    is_counted = rows.groupby("year")["households"].transform("count") > 0
    odd = rows[is_counted & ~(rows["residents"] / rows["households"]).between(1, MOST_RESIDENTS_PER_HOUSEHOLD)]
    for line, residents, households in odd[["residents", "households"]].head(3).itertuples():
        if isnan(residents + households):
            file.report(line, f"column {'PHH' if isnan(households) else 'BEV_ABSOLUT'}: the value is missing")
        else:
            cause = f"{residents:,.0f} residents cannot live in {households:,.0f} households"
            file.report(line, f"{cause}; a spreadsheet may have dropped digits, so download the file again")
    file.raise_problems()
    return Reading({}, piece=rows)


def _add_years_that_fit(collection: Collection, pieces: dict[str, pd.DataFrame]) -> Iterator[Problem]:
    """The other files decide which municipalities there are."""
    if collection.table(POPULATION).empty:
        return
    expected = {int(code) for level, code, *_ in known_regions(collection) if level == "municipalities_districts"}
    seen = (collection.table(table)[column].unique() for table, names in CODE_COLUMNS.items() for column in names)
    status = area_status(code for codes in seen for code in codes.tolist())
    renumbered: dict[int, int] = dict(read_seed("renumbered_municipalities").itertuples(index=False))
    for file, rows in pieces.items():
        kept: dict[int, pd.DataFrame] = {}
        left_out: dict[int, set[int]] = {}
        for year in sorted(rows["year"].unique().tolist()):
            published = rows[rows["year"] == year].set_index("municipality_code")[["residents", "households"]]
            if published["households"].isna().all():
                collection.notices.append(f"{file} has no households for {year}, so that year is left out.")
                continue
            if (published.index > ogd.UNDIVIDED_VIENNA).any():
                published = published.drop(ogd.UNDIVIDED_VIENNA, errors="ignore")
            counts = carried_to(published.rename(renumbered), status)
            if unknown := set(counts.index) - expected:
                left_out[year] = unknown
            elif missing := expected - set(counts.index):
                yield Problem(
                    file, f"year {year}", f"lacks municipality {listing(sorted(missing))}; it may be truncated"
                )
            else:
                yield from _compare_residents(collection, file, year, counts["residents"])
                kept[year] = counts
        if kept:
            yield from collection.add(file, TABLE, pd.concat(kept, names=["year", "municipality_code"]).reset_index())
        if left_out:
            collection.notices.append(
                f"The households of {describe_years(left_out)} in {file} are left out, because their municipalities "
                f"cannot be brought to today's boundaries ({listing(sorted(left_out[max(left_out)]), limit=3)})."
            )


def _compare_residents(collection: Collection, file: str, year: int, here: "pd.Series[float]") -> Iterator[Problem]:
    """Two months change a village by a few per cent, so a large gap means that a row is another place's."""
    for table in ("area_totals", POPULATION):
        people = collection.table(table)
        there = people[people["year"] == year + 1].groupby("municipality_code")["persons"].sum()
        gaps = (here - there).abs() - there / 4
        for code in gaps.index[gaps > 50][:1]:
            other = collection.files(table, {"year": year + 1})
            cause = f"{here[code]:,.0f} residents on 31 October, but {there[code]:,} two months later in {other}"
            yield Problem(file, f"year {year}, municipality {code}", cause)


SOURCE = Source(
    TABLE,
    r"aest_gemtab_\d+(?!\d|_c-)",
    f"the columns {', '.join(COLUMNS)}",
    has_columns(COLUMNS),
    _read,
    _add_years_that_fit,
)
