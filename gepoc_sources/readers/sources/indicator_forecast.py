"""OGD_demoind_DEM_IND: fertility and life expectancy, for Austria or the states."""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

from gepoc_sources.readers import ogd
from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.forecasts import codes
from gepoc_sources.readers.forecasts.indicator_labels import TOTAL_FERTILITY, Indicator
from gepoc_sources.readers.forecasts.indicator_series import COLUMN as INDICATOR
from gepoc_sources.readers.forecasts.indicator_series import SeriesFinder
from gepoc_sources.readers.forecasts.variant_file import STATE, VariantFile, header_columns, without_leading_zeros
from gepoc_sources.readers.forecasts.vintages import Vintages
from gepoc_sources.readers.forecasts.years import require_same_years
from gepoc_sources.readers.grids import require_grid
from gepoc_sources.readers.labels import AUSTRIA, STATES
from gepoc_sources.readers.problems import WHOLE_FILE, Problem, RawDataError, listing, refusal
from gepoc_sources.readers.source import Reading, Source

REGIONS = ("C-KJIB00-0", STATE)
COLUMNS = (ogd.YEAR, INDICATOR)
NO_NUMBER = np.inf  # a fault only where a build would use it
_VINTAGES = Vintages("indicator forecast", ["region_code", "indicator", "sex", "age"], "value")


def _value(cell: str) -> float:
    """No indicator reaches a thousand, so a mark always separates decimals."""
    return float(cell.replace(",", ".")) if re.fullmatch(r"-?\d*[.,]?\d+([eE][-+]?\d\d?)?", cell) else NO_NUMBER


def read(document: Document, code_lists: CodeLists) -> Reading:
    others = [name for name in header_columns(document, COLUMNS) if name.startswith("C-") and name not in COLUMNS]
    if len(others) > 1 or not set(others) <= set(REGIONS):
        raise refusal(document.name, "header", f"expected at most the region {REGIONS[0]}, but found {listing(others)}")
    file = VariantFile(document, code_lists, [*COLUMNS, *others])
    rows = file.values(
        "value",
        _value,
        year=file.decode(ogd.YEAR, ogd.year),
        region_code=file.decode_labelled(others[0], codes.region) if others else AUSTRIA,
        code=np.asarray(file.labels(INDICATOR)),
    )
    return Reading({}, piece=without_leading_zeros(rows, ["scenario", "code"], "value").reset_index(names="line"))


def assemble(collection: Collection, pieces: dict[str, pd.DataFrame]) -> Iterator[Problem]:
    observed = collection.table("workbook_indicators").rename(columns={"state_code": "region_code"})
    try:
        tables = {file: _indicators(collection, file, rows) for file, rows in pieces.items()}
        tables = _VINTAGES.newest(collection, tables, observed)
        require_same_years(tables, needed=())
    except RawDataError as error:
        yield from error.problems
        return
    for file, rows in tables.items():
        yield from collection.add(file, "forecast_indicators", rows)


def _indicators(collection: Collection, file: str, rows: pd.DataFrame) -> pd.DataFrame:
    """Strict about the years after the workbooks', which a build uses. Odd values of earlier years are left out."""
    counted, last_year = collection.table("workbook_deaths")["year"], rows["year"].max()
    first_used = counted.max() + 1 if len(counted) else last_year
    if last_year < first_used:
        raise refusal(file, WHOLE_FILE, f"ends in {last_year}, no later than the workbooks; the file is truncated")
    found = SeriesFinder(collection, file, rows).find_all()
    _require_complete(file, found, range(first_used, last_year + 1))
    parts = []
    for indicator, series in found.items():
        is_plausible = indicator.is_plausible(series["value"])
        if indicator != TOTAL_FERTILITY:
            _refuse_any(file, indicator, series[~is_plausible & (series["year"] >= first_used)])
        parts.append(series[is_plausible].assign(**indicator._asdict()))
    return pd.concat(parts).astype({"sex": "str", "age": float})


def _refuse_any(file: str, indicator: Indicator, implausible: pd.DataFrame) -> None:
    for row in implausible.head(1).to_dict("records"):
        value = "a cell without a number" if row["value"] == NO_NUMBER else f"{row['value']:g}"
        cause = f"{value} is not a plausible {indicator} ({indicator.lowest:g} to {indicator.highest:g})"
        raise refusal(file, f"line {row['line']}", f"{cause} for {row['year']} in the variant {row['scenario']}")


def _require_complete(file: str, found: dict[Indicator, pd.DataFrame], used_years: range) -> None:
    """From its own start, each variant has every indicator: for Austria, for all nine states, or for both."""
    rows = pd.concat(
        series[["scenario", "year", "region_code"]].assign(at=at) for at, series in enumerate(found.values())
    )
    for (scenario, is_country), part in rows.groupby(["scenario", rows["region_code"] == AUSTRIA]):
        years = range(max(part["year"].min(), used_years.start), used_years.stop)
        axes = {"year": years, "region_code": [AUSTRIA] if is_country else STATES}
        used = part.loc[part["year"] >= years.start, [*axes, "at"]]
        for at, indicator in enumerate(found):
            series = used[used["at"] == at]
            if len(series) or indicator != TOTAL_FERTILITY:
                require_grid(file, series, axes, scenario=scenario, indicator=str(indicator))


SOURCE = Source(
    name="indicator_forecast",
    file_name_pattern=r"dem_ind_(?!.*_c-)",
    expected_content=f"a header with the columns {', '.join(COLUMNS)} and variants such as F-S25V1",
    recognises=lambda document: bool(header_columns(document, COLUMNS)),
    read=read,
    assemble=assemble,
)
