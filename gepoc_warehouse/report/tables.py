"""The flow matrices and provenance, shaped for the templates."""

import math
from dataclasses import dataclass

from matplotlib import colormaps
from matplotlib.colors import to_hex

from gepoc_warehouse.report.frames import groups
from gepoc_warehouse.report.labels import FORECASTS, year_span
from gepoc_warehouse.report.queries import Marts
from python_udfs.years import describe_years


@dataclass(frozen=True)
class Flow:
    persons: float
    background: str
    is_dark: bool


@dataclass(frozen=True)
class FlowMatrix:
    year: int
    basis: str
    states: list[str]
    rows: list[list[Flow]]


@dataclass(frozen=True)
class FlowErrors:
    scenario: str
    years: str
    is_counted: bool
    states: list[str]
    rows: list[list[float]]


@dataclass(frozen=True)
class Derivation:
    years: str
    levels: list[str]
    basis: str
    method: str
    sources: str


def flow_matrix(marts: Marts) -> FlowMatrix | None:
    year = marts.best_known_year("interregional_flows", "federalstates")
    if year is None or (flows := marts.state_flows(year)).empty:
        return None
    persons = {(origin, destination): moves for origin, destination, moves in flows.itertuples(index=False)}
    states = sorted({state for pair in persons for state in pair})
    # Moves within a state are left out of the scale, which they would swamp.
    largest = max([1, *(moves for (origin, destination), moves in persons.items() if origin != destination)])

    def flow(origin: str, destination: str) -> Flow:
        moves = persons.get((origin, destination), 0)
        if origin == destination:
            return Flow(moves, "#e4e7ea", is_dark=False)
        depth = math.sqrt(moves / largest)
        return Flow(moves, to_hex(colormaps["Blues"](depth)), is_dark=depth > 0.68)

    rows = [[flow(origin, destination) for destination in states] for origin in states]
    basis = marts.basis("interregional_flows", "federalstates")[year]
    return FlowMatrix(year, basis, [marts.name(state) for state in states], rows)


def flow_errors(marts: Marts) -> list[FlowErrors]:
    flows = marts.simulated_flows()
    if flows.empty:
        return []
    states = sorted({*flows["region_id"], *flows["destination_id"]})
    return [
        FlowErrors(
            scenario,
            year_span(rows["first_year"].min(), rows["last_year"].max()),
            bool(rows["is_counted"].all()),
            states,
            rows.pivot_table("error", "region_id", "destination_id")
            .reindex(index=states, columns=states)
            .fillna(0)
            .to_numpy()
            .tolist(),
        )
        for scenario, rows in groups(flows, "scenario")
    ]


def derivations(marts: Marts) -> dict[str, list[Derivation]]:
    """Provenance by mart, with the years as ranges and the levels that share them on one row."""
    years: dict[tuple[str, ...], list[int]] = {}
    for row in marts.provenance:
        is_future = row["basis"] == "forecast"
        basis = FORECASTS[row["forecast_by"]] if is_future else _basis_in_full(row["basis"], row["total_basis"])
        key = (row["quantity"], basis, row["method"] or "", row["sources"] or "", row["region_level"])
        years.setdefault(key, []).append(row["year"])
    levels: dict[tuple[str, ...], list[str]] = {}
    for (*derivation, level), listed in years.items():
        levels.setdefault((*derivation, describe_years(listed)), []).append(level)
    by_mart: dict[str, list[Derivation]] = {}
    for (mart, basis, method, sources, span), shared in levels.items():
        by_mart.setdefault(mart, []).append(Derivation(span, sorted(shared), basis, method, sources))
    return {mart: sorted(rows, key=lambda row: (row.years, row.levels)) for mart, rows in by_mart.items()}


def coverage(marts: Marts, mart: str) -> dict[str, str]:
    """The country's years on each basis."""
    totals = marts.basis(mart, column="total_basis")
    basis = {year: _basis_in_full(detail, totals[year]) for year, detail in marts.kinds(mart).items()}
    return {kind: describe_years([year for year in basis if basis[year] == kind]) for kind in set(basis.values())}


def _basis_in_full(basis: str, total_basis: str) -> str:
    return "total counted, detail estimated" if (basis, total_basis) == ("estimated", "observed") else basis
