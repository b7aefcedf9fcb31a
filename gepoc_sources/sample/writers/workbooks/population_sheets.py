"""Sheets 19 and 21: population on 31 December, and the components of its change."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from gepoc_sources.sample.world.axes import FEMALE, FIRST_REGISTER_YEAR, FIRST_YEAR, MALE
from gepoc_sources.sample.world.indicators import ratio
from gepoc_sources.sample.world.regions import RegionTotals
from gepoc_sources.sample.writers.workbooks.rows import (
    NOT_APPLICABLE,
    Row,
    age_label,
    blanked,
    heading_in_column_b,
    open_age_label,
    series,
)

SEX_BLOCKS = {"Männer und Frauen": [MALE, FEMALE], "Männer": [MALE], "Frauen": [FEMALE]}
OPEN_AT_100_SINCE = 2001
TOTAL_CHANGE = "Bevölkerungsveränderung insgesamt"


def population_sheet(region: RegionTotals) -> list[Row]:
    rows: list[Row] = [[]]
    for name, sexes in SEX_BLOCKS.items():
        at_year_end = region.population[1:, sexes].sum(axis=1)
        rows += [
            series(name, at_year_end.sum(axis=1)),
            *(series(age_label(age), at_year_end[:, age]) for age in range(95)),
            series(open_age_label(95), at_year_end[:, 95:].sum(axis=1)),
            *(series(age_label(age), at_year_end[:, age], OPEN_AT_100_SINCE) for age in range(95, 100)),
            series(open_age_label(100), at_year_end[:, 100], OPEN_AT_100_SINCE),
        ]
    return rows


def components_sheet(region: RegionTotals, is_country: bool) -> list[Row]:
    rows: list[Row] = []
    for name, sexes in SEX_BLOCKS.items():
        people = _per_year(region.population, sexes)
        flows = (
            region.births - region.deaths,
            region.immigrants - region.emigrants,
            region.arrivals - region.departures,
            region.correction,
        )
        components = np.array([np.diff(people), *(_per_year(flow, sexes) for flow in flows)])
        rows += [
            heading_in_column_b(name),
            ["Bevölkerungsveränderung absolut"],
            *_component_rows(components, is_country),
            ["Raten auf 1.000 der Bevölkerung"],
            *_component_rows(1000 * ratio(components, _per_year(region.mean_population, sexes)), is_country),
            ["Veränderung in % des Ausgangsbestands"],
            series(TOTAL_CHANGE, 100 * ratio(np.diff(people), people[:-1])),
        ]
    return rows


def _per_year(values: NDArray[Any], sexes: list[int]) -> NDArray[Any]:
    return np.asarray(values[..., sexes, :].reshape(len(values), -1).sum(axis=1))


def _component_rows(components: NDArray[Any], is_country: bool) -> list[Row]:
    change, natural, external, internal, correction = components
    # The publisher, too, has net migration before the register only as a residual.
    migration = change - natural - correction
    internal_row = series("Binnenwanderungsbilanz", internal, FIRST_REGISTER_YEAR)
    return [
        series(TOTAL_CHANGE, change),
        series("Geburtenbilanz", natural),
        series("Wanderungsbilanz 1)", migration),
        series(
            "Außenwanderungsbilanz",
            migration if is_country else external,
            FIRST_YEAR if is_country else FIRST_REGISTER_YEAR,
        ),
        blanked(internal_row, NOT_APPLICABLE) if is_country else internal_row,
        series("Statistische Korrektur 2)", correction, FIRST_REGISTER_YEAR, before=NOT_APPLICABLE),
    ]
