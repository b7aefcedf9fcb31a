"""Sheets 1 and 2: births and fertility rates."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from gepoc_sources.sample.world.axes import AGES, FEMALE, FERTILE_AGES, FIRST_YEAR, MALE, Counts, sum_age_groups
from gepoc_sources.sample.world.indicators import fertility_rates, mean_age, ratio
from gepoc_sources.sample.world.regions import RegionTotals
from gepoc_sources.sample.writers.workbooks.rows import Row, age_group_labels, age_label, open_age_label, series

FIRST_BIRTH_ORDER_YEAR = 1984
FIRST_BIRTH_SHARE_BY_AGE = np.interp(AGES, (15, 30, 40), (0.98, 0.48, 0.25))
GROUP_FIRST_AGES = (0, 20, 25, 30, 35, 40, 45)
_INNER_AGE_LABELS = [age_label(age) for age in FERTILE_AGES[1:-1]]
COUNT_LABELS = ["15 Jahre und jünger", *_INNER_AGE_LABELS, open_age_label(49)]
RATE_LABELS = ["15 Jahre 4)", *_INNER_AGE_LABELS, "49 Jahre 5)"]


def births_sheet(region: RegionTotals) -> list[Row]:
    by_sex, by_age = region.births.sum(axis=2), region.births.sum(axis=1)
    total, first_births = by_sex.sum(axis=1), _first_births(region)
    groups = sum_age_groups(by_age, GROUP_FIRST_AGES)
    group_labels = ["Unter 20 Jahre", *age_group_labels(GROUP_FIRST_AGES[1:])]
    return [
        series("Lebendgeborene absolut", total),
        series("auf 1.000 der Bevölkerung", 1000 * ratio(total, region.mean_population.sum(axis=(1, 2)))),
        ["Geschlecht"],
        series("Knaben ", by_sex[:, MALE]),
        series("Mädchen", by_sex[:, FEMALE]),
        series("Sexualproportion 1)", 1000 * ratio(by_sex[:, MALE], by_sex[:, FEMALE])),
        ["Lebendgeborenenfolge absolut"],
        series("1. Kind", first_births.sum(axis=1), FIRST_BIRTH_ORDER_YEAR),
        ["Alter der Mutter (5-Jahresgruppen)"],
        *map(series, group_labels, groups.T),
        ["Alter der Mutter (5-Jahresgruppen) in %"],
        *map(series, group_labels, 100 * ratio(groups.T, total)),
        ["Alter der Mutter (einjährig)"],
        *_by_mothers_age(COUNT_LABELS, by_age),
        series("Durchschnittliches Gebäralter 4)", mean_age(by_age)),
        ["Erst-Lebendgeborene nach Alter der Mutter (einjährig)"],
        *_by_mothers_age(COUNT_LABELS, first_births, FIRST_BIRTH_ORDER_YEAR),
        ["Durchschnittliches Gebäralter nach der Lebendgeborenenfolge 4)"],
        series("1. Kind", mean_age(first_births), FIRST_BIRTH_ORDER_YEAR),
    ]


def fertility_sheet(region: RegionTotals) -> list[Row]:
    rates, women = fertility_rates(region), region.mean_population[:, FEMALE]
    total_rate, births = rates.sum(axis=1), region.births.sum(axis=(1, 2))
    first_birth_rates = ratio(_first_births(region), women, undefined=0)
    return [
        [],
        ["Allgemeine Fertilitätsrate 1)"],
        series("15-44 Jahre", 1000 * ratio(births, women[:, 15:45].sum(axis=1))),
        series("15-49 Jahre", 1000 * ratio(births, women[:, 15:50].sum(axis=1))),
        series("Gesamtfertilitätsrate (Kinderzahl pro Frau)", total_rate),
        series("Bruttoreproduktionsrate", ratio(region.births[:, FEMALE], women, undefined=0).sum(axis=1)),
        ["Altersspezifische Fertilitätsraten (einjährig)"],
        *_by_mothers_age(RATE_LABELS, 1000 * rates),
        ["Relative Fertilitätsfunktion (einjährig) in %"],
        *_by_mothers_age(RATE_LABELS, 100 * ratio(rates, total_rate[:, None])),
        series("Durchschnittliches Fertilitätsalter 6)", mean_age(rates)),
        ["Durchschnittliches Fertilitätsalter nach der Lebendgeborenenfolge 6)"],
        series("1. Kind", mean_age(first_birth_rates), FIRST_BIRTH_ORDER_YEAR),
    ]


def _first_births(region: RegionTotals) -> Counts:
    return np.asarray(np.rint(region.births.sum(axis=1) * FIRST_BIRTH_SHARE_BY_AGE), dtype=np.int64)


def _by_mothers_age(labels: list[str], values: NDArray[Any], since: int = FIRST_YEAR) -> list[Row]:
    return [series(label, values[:, age], since) for label, age in zip(labels, FERTILE_AGES, strict=True)]
