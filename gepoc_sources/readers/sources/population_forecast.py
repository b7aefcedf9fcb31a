"""OGD_bevjahresanf_PR_BEVJA: the population on 1 January by state, sex and age class."""

from collections.abc import Iterable
from itertools import combinations

import pandas as pd

from gepoc_sources.readers import ogd
from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.collection import Collection, describe
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.forecasts import codes, reference_day
from gepoc_sources.readers.forecasts.age_classes import SERIES, full_grid, refuse_gaps
from gepoc_sources.readers.forecasts.variant_file import STATE, VariantFile, header_columns, without_leading_zeros
from gepoc_sources.readers.forecasts.vintages import Vintages, add_each_variant_once, number_in_name
from gepoc_sources.readers.forecasts.years import needed_years, no_value, refuse_faults, require_same_years
from gepoc_sources.readers.grids import without_totals
from gepoc_sources.readers.labels import AUSTRIA
from gepoc_sources.readers.problems import Problem, RawDataError, refusal
from gepoc_sources.readers.source import Reading, Source
from python_udfs.project import MAX_AGE

COLUMNS = (ogd.YEAR, STATE, ogd.SEX)
_TOTALS = {"state_code": AUSTRIA, "sex": codes.TOTAL, "age_code": codes.TOTAL}


def _age_column(document: Document) -> str | None:
    others = [name for name in header_columns(document, COLUMNS) if name.startswith("C-") and name not in COLUMNS]
    return others[0] if len(others) == 1 and "ALT" in others[0] else None


def read(document: Document, code_lists: CodeLists) -> Reading:
    age_column = _age_column(document)
    assert age_column is not None
    reference_day.refuse_other_day_by_name(document, code_lists)
    file = VariantFile(document, code_lists, [*COLUMNS, age_column])
    rows = file.counts(
        year=file.decode(ogd.YEAR, ogd.year),
        state_code=file.decode_labelled(STATE, codes.region),
        sex=file.decode_labelled(ogd.SEX, codes.sex),
        age_code=file.decode_labelled(age_column, codes.age_class),
    )
    return Reading({}, piece=without_leading_zeros(rows, ["scenario"], "persons"))


def assemble(collection: Collection, pieces: dict[str, pd.DataFrame]) -> Iterable[Problem]:
    try:
        _add_finest_tables(collection, pieces)
    except RawDataError as error:
        return error.problems
    return []


def _add_finest_tables(collection: Collection, pieces: dict[str, pd.DataFrame]) -> None:
    # The workbooks count on 31 December, which is 1 January of the next year.
    workbooks = collection.table("workbook_population")
    workbooks = workbooks.assign(year=workbooks["year"] + 1)
    observed = {*workbooks["year"].unique(), *collection.table("municipal_population")["year"].unique()}
    needed = {file: needed_years(file, rows, observed) for file, rows in pieces.items()}
    grids = {file: _checked_grid(file, rows, needed[file]) for file, rows in pieces.items()}
    counted = reference_day.counted_on_1_january(collection)
    for file, grid in grids.items():
        reference_day.refuse_other_day_by_past(file, grid, counted)
    class_counts = {file: grid["age_from"].nunique() for file, grid in grids.items()}

    def vintage_number(file: str) -> int | None:
        """The publisher numbers the tables of a vintage in a row: single ages, five years, fifteen years."""
        number = number_in_name(file)
        return number and number - (class_counts[file] < MAX_AGE / 2) - (class_counts[file] < MAX_AGE / 10)

    # A state's total has up to 202 cells in each of two tables, and each cell is off by up to a half.
    vintages = Vintages("population forecast", ["state_code"], "persons", 2 * (MAX_AGE + 1), 0.5, vintage_number)
    siblings = vintages.newest(collection, grids, workbooks)
    siblings = dict(sorted(siblings.items(), key=lambda sibling: -class_counts[sibling[0]]))
    years = sorted({year for file in siblings for year in needed[file]})
    require_same_years(siblings, years)
    for file, grid in grids.items():
        coarser = [rows for other, rows in siblings.items() if class_counts[other] < class_counts[file]]
        confirmed = {scenario for rows in coarser if file in siblings for scenario in rows["scenario"].unique()}
        refuse_gaps(file, grid[grid["is_doubtful"] & ~grid["scenario"].isin(confirmed)])
    for pair in combinations(siblings, 2):
        _require_agreement({file: siblings[file][siblings[file]["year"].isin(years)] for file in pair})

    tables = {file: _up_to_open_class(grid) for file, grid in siblings.items()}
    add_each_variant_once(
        collection, "forecast_population", tables, "its variants are read from a table as fine or finer"
    )


def _checked_grid(file: str, rows: pd.DataFrame, needed: list[int]) -> pd.DataFrame:
    strict = rows[rows["year"].isin(needed)]
    refuse_faults(file, strict)
    is_part = (rows[list(_TOTALS)] != pd.Series(_TOTALS)).all(axis=1)
    parts = rows[is_part & ~rows["year"].isin(rows.loc[rows["fault"].notna(), "year"])]
    if not (parts["year"] == needed[-1]).any():
        raise no_value(file, {"year": needed[-1], "state_code": 1})
    grid = full_grid(file, parts.assign(sex=ogd.sex_letters(parts["sex"].to_numpy())), needed)
    without_totals(file, strict, ["scenario", "year", *_TOTALS], _TOTALS, is_rounded=True)
    return grid


def _require_agreement(pair: dict[str, pd.DataFrame]) -> None:
    """In the classes that both tables can form. The publisher rounds each cell on its own."""
    starts = [set(ages) for rows in pair.values() for ages in rows.groupby("year")["age_from"].unique()]
    shared = pd.Index(sorted(set.intersection(*starts)))
    here, there = (
        rows.assign(age_from=shared[shared.searchsorted(rows["age_from"], side="right") - 1])
        .groupby([*SERIES, "age_from"])["persons"]
        .agg(["sum", "size"])
        for rows in pair.values()
    )
    both = here.join(there.add_suffix("_there"), how="inner")
    wrong = both[(both["sum"] - both["sum_there"]).abs() > (both["size"] + both["size_there"]) / 2]
    file, other = pair
    for row in wrong.head(1).reset_index().to_dict("records"):
        cause = (
            f"the age group has {row['sum']:,} persons here, but {row['sum_there']:,} in {other}; "
            "one of the two is truncated or altered, so download both again"
        )
        raise refusal(file, describe({column: row[column] for column in (*SERIES, "age_from")}), cause)


def _up_to_open_class(grid: pd.DataFrame) -> pd.DataFrame:
    """Classes beyond the warehouse's open class fall into it."""
    ages = {column: grid[column].clip(upper=MAX_AGE) for column in ("age_from", "age_to")}
    return grid.assign(**ages).groupby([*SERIES, *ages], as_index=False)[["persons"]].sum()


SOURCE = Source(
    name="population_forecast",
    file_name_pattern=r"pr_bevja(?!.*_c-)",
    expected_content=f"a header with the columns {', '.join(COLUMNS)}, one for age and variants such as F-S25V1",
    recognises=lambda document: _age_column(document) is not None,
    read=read,
    assemble=assemble,
)
