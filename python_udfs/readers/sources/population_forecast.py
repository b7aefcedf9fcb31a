"""OGD_bevjahresanf_PR_BEVJA: the population on 1 January by state, sex and age class."""

import re
from itertools import pairwise

import pandas as pd

from python_udfs.project import MAX_AGE
from python_udfs.readers import ogd
from python_udfs.readers.code_lists import CodeLists
from python_udfs.readers.counts import parse_count
from python_udfs.readers.documents import Document
from python_udfs.readers.forecasts import codes
from python_udfs.readers.forecasts.variant_file import (
    STATE,
    VariantFile,
    header_columns,
    without_leading_zeros,
    years_until,
)
from python_udfs.readers.grids import require_grid, without_totals
from python_udfs.readers.labels import AUSTRIA, STATES
from python_udfs.readers.problems import WHOLE_FILE, refusal
from python_udfs.readers.source import Reading, Source

COLUMNS = (ogd.YEAR, STATE, ogd.SEX)
LOWEST_UNLABELLED_TOP_CLASS = 85
_TOTALS = {"state_code": AUSTRIA, "sex": codes.TOTAL, "age_code": codes.TOTAL}
_NOT_1_JANUARY = re.compile(r"jahresdurchschn|jahresende|annual average", re.IGNORECASE)


def _age_column(document: Document) -> str | None:
    others = [name for name in header_columns(document, COLUMNS) if name.startswith("C-") and name not in COLUMNS]
    return others[0] if len(others) == 1 and "ALT" in others[0] else None


def read(document: Document, code_lists: CodeLists) -> Reading:
    age_column = _age_column(document)
    assert age_column is not None
    if _NOT_1_JANUARY.search(document.name.rpartition("/")[2]):
        raise refusal(document.name, WHOLE_FILE, "is not the population on 1 January (Jahresanfang); remove it")
    file = VariantFile(document, code_lists, [*COLUMNS, age_column])
    rows = file.values(
        "persons",
        parse_count,
        year=file.decode(ogd.YEAR, ogd.year),
        state_code=file.decode_labelled(STATE, codes.region),
        sex=file.decode_labelled(ogd.SEX, codes.sex),
        age_code=file.decode_labelled(age_column, codes.age_class),
    )
    rows = without_leading_zeros(rows, ["scenario"], "persons")
    parts = rows[(rows[list(_TOTALS)] != pd.Series(_TOTALS)).all(axis=1)]
    last_ages = _last_ages(file.name, age_column, sorted(parts["age_code"].unique()))
    parts = parts.assign(sex=ogd.sex_letters(parts["sex"].to_numpy()), age_from=parts["age_code"] // codes.AGE_BASE)
    for scenario, series in parts.groupby("scenario"):
        axes = {"year": years_until(series, rows["year"].max()), "state_code": STATES, "sex": "mf"}
        require_grid(file.name, series, axes | {"age_from": last_ages}, scenario=scenario)
    without_totals(file.name, rows, ["scenario", "year", *_TOTALS], _TOTALS, is_rounded=True)

    # Classes beyond the warehouse's open class fall into it.
    parts["age_to"] = parts["age_from"].map(last_ages).clip(upper=MAX_AGE)
    parts["age_from"] = parts["age_from"].clip(upper=MAX_AGE)
    key = ["year", "scenario", "state_code", "sex", "age_from", "age_to"]
    return Reading({"forecast_population": parts.groupby(key, observed=True, as_index=False)[["persons"]].sum()})


def _last_ages(file: str, column: str, age_codes: list[int]) -> dict[int, int]:
    """The last age of each class by its first. Refuses classes that do not hold each age once."""
    classes = [divmod(int(code), codes.AGE_BASE) for code in age_codes]
    if not classes or classes[0][0] != 0:
        raise refusal(file, f"column {column}", "no state has an age class that starts at 0")
    last_ages = {}
    width = classes[1][0] if len(classes) > 1 else 0
    for (first, last), (following, _) in pairwise(classes):
        last_ages[first] = first + width - 1 if last == codes.UNTIL_NEXT_CLASS else last
        if last_ages[first] + 1 != following or first < MAX_AGE < following:
            cause = f"the age classes from {first} and from {following} overlap, leave a gap or straddle {MAX_AGE}"
            raise refusal(file, f"column {column}", cause)
    top, end = classes[-1]
    is_open = top >= LOWEST_UNLABELLED_TOP_CLASS if end == codes.UNTIL_NEXT_CLASS else end == codes.OPEN
    if not is_open and top < MAX_AGE:
        raise refusal(
            file, f"column {column}", f"no open age class follows the one from {top}; the file may be truncated"
        )
    return last_ages | {top: MAX_AGE}


SOURCE = Source(
    name="population_forecast",
    file_name_pattern=r"pr_bevja(?!.*_c-)",
    expected_content=f"a header with the columns {', '.join(COLUMNS)}, one for age and variants such as F-S25V1",
    recognises=lambda document: _age_column(document) is not None,
    read=read,
)
