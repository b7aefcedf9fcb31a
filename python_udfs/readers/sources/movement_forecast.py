"""OGD_bevbewegung_BEV_BEW: births, deaths and migration by state."""

import re

import numpy as np

from python_udfs.readers import ogd
from python_udfs.readers.code_lists import CodeLists
from python_udfs.readers.counts import parse_count
from python_udfs.readers.documents import Document
from python_udfs.readers.forecasts import codes
from python_udfs.readers.forecasts.variant_file import (
    IGNORED,
    STATE,
    VariantFile,
    header_columns,
    without_leading_zeros,
    years_until,
)
from python_udfs.readers.grids import require_grid, without_totals
from python_udfs.readers.labels import AUSTRIA, STATES, plain_words
from python_udfs.readers.problems import listing, refusal
from python_udfs.readers.source import Reading, Source

FLOW = "C-BEWART-0"
COLUMNS = (ogd.YEAR, STATE, FLOW)
# In the order of their reported codes.
FLOWS = ("births", "deaths", "immigration", "emigration", "internal_arrivals", "internal_departures")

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
    rows = file.values(
        "persons",
        parse_count,
        year=file.decode(ogd.YEAR, ogd.year),
        state_code=file.decode_labelled(STATE, codes.region),
        flow=np.take(FLOWS, flows[flows != IGNORED] - 1),
    )
    rows = without_leading_zeros(rows, ["scenario", "flow"], "persons")
    states = rows[rows["state_code"] != AUSTRIA]
    for (scenario, flow), series in rows.groupby(["scenario", "flow"]):
        in_states = series[series["state_code"] != AUSTRIA]
        # Austria's migration may reach further back than the states'.
        years = years_until(in_states if len(in_states) else series, rows["year"].max())
        require_grid(file.name, in_states, {"year": years, "state_code": STATES}, scenario=scenario, flow=flow)
    # Austria's internal migration may be the states' sum or zero.
    external = rows[~rows["flow"].str.startswith("internal")]
    key = ["scenario", "flow", "year", "state_code"]
    without_totals(file.name, external, key, {"state_code": AUSTRIA}, is_rounded=True)
    return Reading({"forecast_movement": states})


SOURCE = Source(
    name="movement_forecast",
    file_name_pattern=r"bev_bew_(?!.*_c-)",
    expected_content=f"a header with the columns {', '.join(COLUMNS)} and variants such as F-S25V1",
    recognises=lambda document: bool(header_columns(document, COLUMNS)),
    read=read,
)
