"""The official forecast: population, movement and indicators, each with its past and one column per variant."""

from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gepoc_sources.sample.forecast_style import ForecastStyle
from gepoc_sources.sample.world.axes import AGES, FEMALE, FIRST_REGISTER_YEAR, FIRST_YEAR, MALE, Floats, sum_age_groups
from gepoc_sources.sample.world.history import World
from gepoc_sources.sample.world.indicators import Vitals, fertility_rates, life_expectancy, mean_age, ratio
from gepoc_sources.sample.world.projection import Assumptions, Projection, Projector
from gepoc_sources.sample.world.regions import COUNTRY, STATES, RegionTotals
from gepoc_sources.sample.writers import ogd
from gepoc_sources.sample.writers.workbooks.rows import age_group_labels, age_label, open_age_label
from python_udfs.project import MAX_AGE, read_seed

VARIANTS = {
    "Hauptvariante (mittlere Fertilität, Lebenserwartung, Zuwanderung)": Assumptions(),
    "Wachstumsszenario (hohe Fertilität, hohe Lebenserwartung, hohe Zuwanderung)": Assumptions(1.15, 0.85, 1.1),
    "Alterungsszenario (niedrige Fertilität, hohe Lebenserwartung, niedrige Zuwanderung)": Assumptions(0.85, 0.85, 0.9),
}
MEASURES = [ogd.Column(f"F-S25V{number}", label) for number, label in enumerate(VARIANTS, start=1)]
AGE_GROUPS = {"GALT5J99": tuple(range(0, 96, 5)), "GALT15J75": tuple(range(0, 76, 15))}
EARLY_OPEN_AGE = 95
VORARLBERG = 8
FLOWS = {
    "births": "Lebendgeborene",
    "deaths": "Sterbefälle",
    "immigrants": "Internationale Zuwanderung",
    "emigrants": "Internationale Abwanderung",
    "arrivals": "Binnenzuwanderung",
    "departures": "Binnenabwanderung",
}
MEN_AT_BIRTH = "Lebenserwartung bei der Geburt: Männer"
# Nobody has seen the real codes, so their order here must not help a reader.
INDICATORS = (
    "Fernere Lebenserwartung mit 65 Jahren: Frauen",
    "Bruttoreproduktionsrate",
    MEN_AT_BIRTH,
    "Durchschnittliches Fertilitätsalter",
    "Fernere Lebenserwartung mit 65 Jahren: Männer",
    "Gesamtfertilitätsrate",
    "Lebenserwartung bei der Geburt: Frauen",
)


def write_forecasts(world: World, past: dict[int, RegionTotals], style: ForecastStyle, folder: Path) -> None:
    projector = Projector(world, range(style.base_year, style.horizon + 1))
    variants = [projector.project(assumptions) for assumptions in VARIANTS.values()]
    _write_population(past, variants, style, folder)
    _write_movement(past, variants, style, folder)
    _write_indicators(past, variants, style, folder)


def _write_population(
    past: dict[int, RegionTotals], variants: list[Projection], style: ForecastStyle, folder: Path
) -> None:
    """Sibling tables, each rounded on its own: single ages for the main variant, and age groups for all."""
    history = np.stack([past[state].population for state in STATES], axis=1, dtype=np.float64)
    years = range(FIRST_YEAR + 1, style.horizon + 1 + style.population_outlasts_events)
    futures = [variant.population for variant in variants]
    people = [variant[1 : len(years) + 1] for variant in _after(history, futures, style)]

    def write(number: int, age_column: ogd.Column, tables: list[Floats]) -> None:
        keys = (_state_column("B00"), ogd.year_column(years), age_column, ogd.SEX_COLUMN)
        values = [table.transpose(1, 0, 3, 2) for table in tables]
        _write(folder, f"OGD_bevjahresanf_PR_BEVJA_{number}", keys, MEASURES[: len(tables)], values, omit_empty=True)

    if not style.five_year_ages:
        labels = [*map(age_label, AGES[:-1]), open_age_label(MAX_AGE)]
        write(4, ogd.numbered_column("GALTEJ100UA", "Alter", labels), [_with_gaps(people[0], years, style)])
    for number, (prefix, first_ages) in enumerate(AGE_GROUPS.items(), start=7 if style.five_year_ages else 5):
        column = ogd.numbered_column(prefix, "Alter", age_group_labels(first_ages))
        write(number, column, [sum_age_groups(variant, first_ages) for variant in people])


def _with_gaps(people: Floats, years: range, style: ForecastStyle) -> Floats:
    """The past leaves its zeros out, and before the register its last age stands for all above."""
    people = people.copy()
    early, past = people[: years.index(FIRST_REGISTER_YEAR)], people[: years.index(style.base_year)]
    early[..., EARLY_OPEN_AGE] = early[..., EARLY_OPEN_AGE:].sum(axis=-1)
    early[..., EARLY_OPEN_AGE + 1 :] = 0
    past[past == 0] = np.nan
    return people


def _write_movement(
    past: dict[int, RegionTotals], variants: list[Projection], style: ForecastStyle, folder: Path
) -> None:
    def totals(region: RegionTotals | Projection) -> Floats:
        flows = (getattr(region, flow) for flow in FLOWS)
        return np.stack([flow.reshape(len(flow), -1).sum(axis=1) for flow in flows], axis=1, dtype=np.float64)

    history = np.stack([totals(past[state]) for state in STATES], axis=1)
    history[: FIRST_REGISTER_YEAR - FIRST_YEAR, :, 2:] = np.nan
    futures = [np.stack([totals(variant.region(state)) for state in STATES], axis=1) for variant in variants]
    keys = (_year_column(style), _state_column("B00"), ogd.numbered_column("BEWART", "Bewegungsart", FLOWS.values()))
    _write(folder, "OGD_bevbewegung_BEV_BEW_2", keys, MEASURES, _after(history, futures, style))


def _write_indicators(
    past: dict[int, RegionTotals], variants: list[Projection], style: ForecastStyle, folder: Path
) -> None:
    regions = [COUNTRY] if style.country_indicators_only else [*STATES, COUNTRY]

    def projected(region: Projection) -> Floats:
        # Expected values are never too few to close a state's table with its own centenarians.
        return _indicators(region, life_expectancy(region, region, open_age=MAX_AGE))

    history = np.stack([_indicators(past[code], life_expectancy(past[code], past[COUNTRY])) for code in regions], 1)
    if VORARLBERG in regions:  # as in its published workbook
        history[1962 - FIRST_YEAR, regions.index(VORARLBERG), INDICATORS.index(MEN_AT_BIRTH)] = 0
    futures = [np.stack([projected(variant.region(code)) for code in regions], axis=1) for variant in variants]
    states = {} if style.country_indicators_only else _state_column("KJIB00").labels or {}
    region_column = ogd.Column("C-KJIB00-0", "Bundesland", {**states, "KJIB00-10": "Österreich"})
    keys = (_year_column(style), region_column, ogd.numbered_column("DEMIND", "Indikator", INDICATORS))
    decimals = 0 if style.integer_indicators else 2
    _write(folder, "OGD_demoind_DEM_IND_2", keys, MEASURES, _after(history, futures, style), decimals)


def _indicators(region: Vitals, expectancy: Floats) -> Floats:
    """On (year, indicator), in the order of INDICATORS."""
    fertility = fertility_rates(region)
    daughters = ratio(region.births[:, FEMALE], region.mean_population[:, FEMALE], undefined=0)
    series = (
        expectancy[:, FEMALE, 65],
        daughters.sum(axis=1),
        expectancy[:, MALE, 0],
        mean_age(fertility),
        expectancy[:, MALE, 65],
        fertility.sum(axis=1),
        expectancy[:, FEMALE, 0],
    )
    return np.stack(series, axis=1)


def _after(history: Floats, futures: list[Floats], style: ForecastStyle) -> list[Floats]:
    """Only the main variant has a past."""
    history = history[: style.base_year - FIRST_YEAR]
    return [np.concatenate([history * (np.nan if number else 1), future]) for number, future in enumerate(futures)]


def _year_column(style: ForecastStyle) -> ogd.Column:
    return ogd.year_column(range(FIRST_YEAR, style.horizon + 1))


def _state_column(prefix: str) -> ogd.Column:
    states = read_seed("federal_states")
    return ogd.numbered_column(prefix, "Bundesland", states["name"] + " <" + states["nuts_code"] + ">")


def _write(
    folder: Path,
    dataset: str,
    keys: Sequence[ogd.Column],
    measures: Sequence[ogd.Column],
    values: Sequence[NDArray[Any]],
    decimals: int = 0,
    omit_empty: bool = False,
) -> None:
    """Each array of `values` has one axis for each key column."""
    cells = map(";".join, product(*(column.labels or () for column in keys)))
    lines: Iterator[str] = map(";".join, zip(cells, *(_spelt(array, decimals) for array in values), strict=True))
    if omit_empty:
        lines = (line for line in lines if not line.endswith(";" * len(measures)))
    ogd.write_data(folder, dataset, [*keys, *measures], lines)
    ogd.write_metadata(folder, dataset, [*keys, *measures])


def _spelt(values: NDArray[Any], decimals: int) -> Iterator[str]:
    distinct, positions = np.unique(values.round(decimals).ravel(), return_inverse=True)
    texts = ["" if np.isnan(value) else f"{value:.{decimals}f}".replace(".", ",") for value in distinct]
    return map(texts.__getitem__, positions.tolist())
