"""The official forecast: population, movement and indicators, each with its past and one column per variant."""

from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from python_udfs.project import MAX_AGE, read_seed
from python_udfs.sample.forecast_style import ForecastStyle
from python_udfs.sample.world.axes import AGES, FEMALE, FIRST_REGISTER_YEAR, FIRST_YEAR, MALE, Floats, sum_age_groups
from python_udfs.sample.world.history import World
from python_udfs.sample.world.indicators import Vitals, fertility_rates, life_expectancy, mean_age, ratio
from python_udfs.sample.world.projection import Assumptions, Projection, Projector
from python_udfs.sample.world.regions import COUNTRY, STATES, RegionTotals
from python_udfs.sample.writers import ogd
from python_udfs.sample.writers.workbooks.rows import age_label, open_age_label

VARIANTS = {
    "Hauptvariante (mittlere Fertilität, Lebenserwartung, Zuwanderung)": Assumptions(),
    "Wachstumsszenario (hohe Fertilität, hohe Lebenserwartung, hohe Zuwanderung)": Assumptions(1.15, 0.85, 1.1),
    "Alterungsszenario (niedrige Fertilität, hohe Lebenserwartung, niedrige Zuwanderung)": Assumptions(0.85, 0.85, 0.9),
}
MEASURES = [ogd.Column(f"F-S25V{number}", label) for number, label in enumerate(VARIANTS, start=1)]
FLOWS = {
    "births": "Lebendgeborene",
    "deaths": "Sterbefälle",
    "immigrants": "Internationale Zuwanderung",
    "emigrants": "Internationale Abwanderung",
    "arrivals": "Binnenzuwanderung",
    "departures": "Binnenabwanderung",
}
# Nobody has seen the real codes, so their order here must not help a reader.
INDICATORS = (
    "Fernere Lebenserwartung mit 65 Jahren: Frauen",
    "Bruttoreproduktionsrate",
    "Lebenserwartung bei der Geburt: Männer",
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
    """The main variant with its past, and the growth variant in a file of its own."""
    history = np.stack([past[state].population[1 : style.base_year - FIRST_YEAR] for state in STATES], axis=1)
    ages = [*map(age_label, AGES[:-1]), open_age_label(MAX_AGE)]
    age_column = ogd.AGE_GROUP_COLUMN if style.five_year_ages else ogd.numbered_column("GALTEJ100UA", "Alter", ages)
    dataset = f"OGD_bevjahresanf_PR_BEVJA_{7 if style.five_year_ages else 4}"
    for name, measure, people in (
        (dataset, MEASURES[0], np.concatenate([history, variants[0].population])),
        (f"{dataset}1", MEASURES[1], variants[1].population),
    ):
        years = range(style.horizon + 2 - len(people), style.horizon + 2)
        classes = sum_age_groups(people, tuple(AGES[::5])) if style.five_year_ages else people
        keys = (_state_column("B00"), ogd.year_column(years), age_column, ogd.SEX_COLUMN)
        _write(folder, name, keys, [measure], [classes.transpose(1, 0, 3, 2)])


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
) -> None:
    """Each array of `values` has one axis for each key column."""
    cells = map(";".join, product(*(column.labels or () for column in keys)))
    lines = map(";".join, zip(cells, *(_spelt(array, decimals) for array in values), strict=True))
    ogd.write_data(folder, dataset, [*keys, *measures], lines)
    ogd.write_metadata(folder, dataset, [*keys, *measures])


def _spelt(values: NDArray[Any], decimals: int) -> Iterator[str]:
    distinct, positions = np.unique(values.round(decimals).ravel(), return_inverse=True)
    texts = ["" if np.isnan(value) else f"{value:.{decimals}f}".replace(".", ",") for value in distinct]
    return map(texts.__getitem__, positions.tolist())
