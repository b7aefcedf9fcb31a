"""OGD_bevbewegung_BEV_BEW: births, deaths and migration by state."""

import re
from collections.abc import Iterable

import numpy as np
import pandas as pd

from gepoc_sources.readers import ogd
from gepoc_sources.readers.checks.forecasts import observed_flows
from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.forecasts import codes
from gepoc_sources.readers.forecasts.variant_file import (
    IGNORED,
    STATE,
    VariantFile,
    header_columns,
    without_leading_zeros,
)
from gepoc_sources.readers.forecasts.vintages import Vintages, add_each_variant_once
from gepoc_sources.readers.forecasts.years import needed_years, refuse_faults, require_same_years
from gepoc_sources.readers.grids import require_grid, without_totals
from gepoc_sources.readers.labels import AUSTRIA, STATES, plain_words
from gepoc_sources.readers.problems import Problem, RawDataError, listing, refusal
from gepoc_sources.readers.source import Reading, Source

FLOW = "C-BEWART-0"
COLUMNS = (ogd.YEAR, STATE, FLOW)
# In the order of their reported codes.
FLOWS = ("births", "deaths", "immigration", "emigration", "internal_arrivals", "internal_departures")
MIGRATION = FLOWS[2:]
FIRST_MIGRATION_YEAR = 2002  # of the population register
ODD_FACTOR = 10  # no flow of a state's past is this far from its median

_KINDS = dict(zip(FLOWS, ("births", "deaths", "external", "external", "internal", "internal"), strict=True))
_VINTAGES = Vintages("movement forecast", ["state_code", "flow"], "persons")
_DERIVED = re.compile(
    r"saldo|bilanz|veraenderung|ueberschuss|\b(net|balance|change|rate|je|pro|per)\b|saeugling|infant"
)
_INTERNAL = re.compile(r"binnen|bundesl|inland|\b(internal|domestic)\b")
_WORDS = {
    "births": r"geboren|geburt|birth",
    "deaths": r"sterbe|gestorben|todesf|death",
    "immigration": r"zuwander|zuzu|einwander|immigra|\bin migra|arrival|inflow",
    "emigration": r"abwander|wegzu|fortzu|auswander|emigra|\bout migra|departure|outflow",
}


def flow_named(label: str) -> str | None:
    words = plain_words(label)
    named = [flow for flow, pattern in _WORDS.items() if re.search(pattern, words)]
    if len(named) != 1 or _DERIVED.search(words):
        return None
    internal = {"immigration": "internal_arrivals", "emigration": "internal_departures"}
    return internal.get(named[0], named[0]) if _INTERNAL.search(words) else named[0]


def _flow(cell: str, label: str | None) -> int:
    if label is not None:
        flow = flow_named(label)
        return FLOWS.index(flow) + 1 if flow else IGNORED
    if not 1 <= ogd.code_of(cell) <= len(FLOWS):
        raise ValueError(f"unknown code {cell}; put the column's code list in the folder")
    return ogd.code_of(cell)


def read(document: Document, code_lists: CodeLists) -> Reading:
    file = VariantFile(document, code_lists, COLUMNS)
    cells = file.labels(FLOW).categories
    flows = file.decode_labelled(FLOW, _flow)
    file.raise_problems()
    if missing := [flow for code, flow in enumerate(FLOWS, start=1) if code not in flows]:
        found = listing((file.label_of(cell) or cell for cell in cells), limit=12)
        raise refusal(file.name, f"column {FLOW}", f"no rows for {listing(missing)} among {found}")
    file.keep(flows != IGNORED)
    rows = file.counts(
        year=file.decode(ogd.YEAR, ogd.year),
        state_code=file.decode_labelled(STATE, codes.region),
        flow=np.take(FLOWS, flows[flows != IGNORED] - 1),
    )
    return Reading({}, piece=without_leading_zeros(rows, ["scenario"], "persons"))


def assemble(collection: Collection, pieces: dict[str, pd.DataFrame]) -> Iterable[Problem]:
    observed = observed_flows(collection)
    try:
        tables = {file: _usable_rows(file, rows, observed) for file, rows in pieces.items()}
        tables = _VINTAGES.newest(collection, tables, observed)
        require_same_years(tables, needed=())
    except RawDataError as error:
        return error.problems
    add_each_variant_once(collection, "forecast_movement", tables, "another file has the same figures")
    return []


def _usable_rows(file: str, rows: pd.DataFrame, observed: pd.DataFrame) -> pd.DataFrame:
    needed = needed_years(file, rows, set(observed["year"]))
    starts = rows.groupby("scenario")["year"].min()
    past, future = [], []
    for flow in FLOWS:
        series = rows[rows["flow"] == flow]
        counted = observed.loc[observed["flow"] == flow, "year"]
        first = counted.max() + 1 if len(counted) else needed[0]
        if flow in MIGRATION:
            first = max(first, FIRST_MIGRATION_YEAR)
        past.append(series[(series["year"] < first) & series["state_code"].isin(STATES)])
        for scenario, start in starts.items():
            years = range(max(first, start), needed[-1] + 1)
            strict = series[(series["scenario"] == scenario) & series["year"].isin(years)]
            future.append(_whole_series(file, strict, years, str(scenario), flow))
    return pd.concat([_sound_years(pd.concat(past)), *future], ignore_index=True)


def _whole_series(file: str, rows: pd.DataFrame, years: range, scenario: str, flow: str) -> pd.DataFrame:
    refuse_faults(file, rows)
    states = rows[rows["state_code"] != AUSTRIA]
    if flow not in MIGRATION:
        states = states[states["persons"] > 0]
    elif scenario == "no_migration":
        states = _with_zeros(states, years).assign(scenario=scenario, flow=flow)
    require_grid(file, states, {"year": years, "state_code": STATES}, scenario=scenario, flow=flow)
    # Austria's internal migration may be the states' sum or zero.
    if _KINDS[flow] != "internal":
        key = ["scenario", "flow", "year", "state_code"]
        without_totals(file, rows, key, {"state_code": AUSTRIA}, is_rounded=True)
    return states


def _with_zeros(rows: pd.DataFrame, years: range) -> pd.DataFrame:
    grid = pd.MultiIndex.from_product([years, STATES], names=["year", "state_code"])
    return rows.set_index(["year", "state_code"])["persons"].reindex(grid, fill_value=0).reset_index()


def _sound_years(past: pd.DataFrame) -> pd.DataFrame:
    """A build takes migration from any year that lands, so both directions must be whole and plausible."""
    past = past[past["fault"].isna() & (past["persons"] > 0)].reset_index(drop=True)
    usual = past.groupby(["scenario", "flow", "state_code"])["persons"].transform("median")
    past = past[(past["persons"] / usual).between(1 / ODD_FACTOR, ODD_FACTOR)]
    kind = past["flow"].map(_KINDS)
    cells = past.groupby(["scenario", "year", kind])["persons"].transform("size")
    return past[cells == len(STATES) * np.where(past["flow"].isin(MIGRATION), 2, 1)]


SOURCE = Source(
    name="movement_forecast",
    file_name_pattern=r"bev_bew_(?!.*_c-)",
    expected_content=f"a header with the columns {', '.join(COLUMNS)} and variants such as F-S25V1",
    recognises=lambda document: bool(header_columns(document, COLUMNS)),
    read=read,
    assemble=assemble,
)
