"""OGD_demoind_DEM_IND: fertility and life expectancy, for Austria or the states."""

import re

import numpy as np
import pandas as pd

from python_udfs.readers import ogd
from python_udfs.readers.code_lists import CodeLists
from python_udfs.readers.documents import Document
from python_udfs.readers.forecasts import codes
from python_udfs.readers.forecasts.indicator_labels import INDICATORS, indicator_named
from python_udfs.readers.forecasts.variant_file import (
    IGNORED,
    STATE,
    VariantFile,
    header_columns,
    without_leading_zeros,
    years_until,
)
from python_udfs.readers.grids import require_grid
from python_udfs.readers.labels import AUSTRIA, STATES
from python_udfs.readers.problems import listing, refusal
from python_udfs.readers.source import Reading, Source

INDICATOR = "C-DEMIND-0"
REGIONS = ("C-KJIB00-0", STATE)
COLUMNS = (ogd.YEAR, INDICATOR)
_BY_NAME = {str(indicator): indicator for indicator in INDICATORS}


def _indicator(_cell: str, label: str | None) -> int:
    indicator = indicator_named(label or "")
    return INDICATORS.index(indicator) if indicator else IGNORED


def _value(cell: str) -> float:
    """No indicator reaches a thousand, so a mark always separates decimals."""
    if not re.fullmatch(r"-?\d*[.,]?\d+", cell):
        raise ValueError(f"{cell[:40]!r} is not a number")
    return float(cell.replace(",", "."))


def read(document: Document, code_lists: CodeLists) -> Reading:
    others = [name for name in header_columns(document, COLUMNS) if name.startswith("C-") and name not in COLUMNS]
    if len(others) > 1 or not set(others) <= set(REGIONS):
        raise refusal(document.name, "header", f"expected at most the region {REGIONS[0]}, but found {listing(others)}")
    file = VariantFile(document, code_lists, [*COLUMNS, *others])
    file.keep(_is_needed(file))
    rows = file.values(
        "value",
        _value,
        year=file.decode(ogd.YEAR, ogd.year),
        region_code=file.decode_labelled(others[0], codes.region) if others else AUSTRIA,
        series=np.take(list(_BY_NAME), file.decode_labelled(INDICATOR, _indicator)),
    )
    rows = without_leading_zeros(rows, ["scenario", "series"], "value")
    _require_complete(file.name, rows)
    rows = rows.join(pd.DataFrame(INDICATORS, index=list(_BY_NAME)), on="series")
    implausible = rows[~rows["value"].between(rows["lowest"], rows["highest"])]
    for row in implausible.drop_duplicates("series").reset_index(names="line").to_dict("records"):
        cause = f"{row['value']:g} is not a plausible {row['series']} ({row['lowest']:g} to {row['highest']:g})"
        file.report(row["line"], f"{cause}; the code list may be of another vintage")
    file.raise_problems()
    return Reading({"forecast_indicators": rows})


def _is_needed(file: VariantFile) -> np.ndarray:
    labels = [label for cell in file.labels(INDICATOR).categories if (label := file.label_of(cell))]
    if not labels:
        cause = f"only its code list says what the codes mean; put <data set>_{INDICATOR}.csv in the folder"
        raise refusal(file.name, f"column {INDICATOR}", cause)
    for indicator in INDICATORS:
        matching = [label for label in labels if indicator_named(label) == indicator]
        if len(matching) != 1:
            found = listing(map(repr, matching or labels), limit=12)
            cause = f"{'more than one label names' if matching else 'no label names'} the {indicator}: {found}"
            raise refusal(file.name, f"column {INDICATOR}", cause)
    return np.asarray(file.decode_labelled(INDICATOR, _indicator) != IGNORED)


def _require_complete(file: str, rows: pd.DataFrame) -> None:
    """Each variant has every indicator to the horizon: for Austria, for all nine states, or for both."""
    last_year = rows["year"].max()
    for (scenario, is_country), part in rows.groupby(["scenario", rows["region_code"] == AUSTRIA]):
        for name in _BY_NAME:
            series = part[part["series"] == name]
            years = years_until(series if len(series) else part, last_year)
            axes = {"year": years, "region_code": [AUSTRIA] if is_country else STATES}
            require_grid(file, series, axes, scenario=scenario, indicator=name)


SOURCE = Source(
    name="indicator_forecast",
    file_name_pattern=r"dem_ind_(?!.*_c-)",
    expected_content=f"a header with the columns {', '.join(COLUMNS)} and variants such as F-S25V1",
    recognises=lambda document: bool(header_columns(document, COLUMNS)),
    read=read,
)
