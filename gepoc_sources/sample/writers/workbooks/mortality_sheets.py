"""Sheets 3 and 9B: deaths and life expectancy."""

from gepoc_sources.sample.world.axes import EVENT_YEARS, MALE, Counts, sum_age_groups
from gepoc_sources.sample.world.indicators import LIFE_TABLE_OPEN_AGE, life_expectancy, ratio
from gepoc_sources.sample.world.regions import RegionTotals
from gepoc_sources.sample.writers.workbooks.rows import (
    HEADER_YEARS,
    SEXES,
    Row,
    age_group_labels,
    age_label,
    open_age_label,
    series,
)

INFANTS = "0 Jahre (Säuglinge)"
PER_THOUSAND = "auf 1.000 der Bevölkerung"
GROUP_FIRST_AGES = (0, 1, *range(5, 100, 5))
OPEN_AT_99_SINCE = 1970
OPEN_AT_100_SINCE = 2017


def deaths_sheet(region: RegionTotals) -> list[Row]:
    deaths, people = region.deaths.sum(axis=2), region.mean_population.sum(axis=2)
    rows: list[Row] = [
        [],
        series("Gestorbene absolut", deaths.sum(axis=1)),
        series(PER_THOUSAND, 1000 * ratio(deaths.sum(axis=1), people.sum(axis=1))),
        ["Gestorbene nach Geschlecht"],
    ]
    for name, sex in SEXES.items():
        rows.append(series(name, deaths[:, sex]))
        rows.append(series(PER_THOUSAND, 1000 * ratio(deaths[:, sex], people[:, sex])))
    group_labels = [INFANTS, *age_group_labels(GROUP_FIRST_AGES[1:])]
    for name, sex in SEXES.items():
        rows.append([f"Gestorbene {name} nach Altersgruppen"])
        rows.extend(map(series, group_labels, sum_age_groups(region.deaths[:, sex], GROUP_FIRST_AGES).T))
    for name, sex in SEXES.items():
        rows.append([f"Gestorbene {name} nach einjährigem Alter"])
        rows.extend(_single_ages(region.deaths[:, sex], zeros_in_future_years=sex == MALE))
    return rows


def _single_ages(deaths: Counts, zeros_in_future_years: bool) -> list[Row]:
    future: Row = [0] * (len(HEADER_YEARS) - len(EVENT_YEARS)) if zeros_in_future_years else []
    return [
        *(series(age_label(age) if age else INFANTS, deaths[:, age]) + future for age in range(95)),
        series(open_age_label(95), deaths[:, 95:].sum(axis=1)),
        *(series(age_label(age), deaths[:, age], OPEN_AT_99_SINCE) for age in range(95, 99)),
        series(open_age_label(99), deaths[:, 99:].sum(axis=1), OPEN_AT_99_SINCE),
        series(age_label(99), deaths[:, 99], OPEN_AT_100_SINCE),
        series(open_age_label(100), deaths[:, 100], OPEN_AT_100_SINCE),
    ]


def life_expectancy_sheet(region: RegionTotals, country: RegionTotals) -> list[Row]:
    expectancy = life_expectancy(region, country)
    labels = ["0 Jahre (bei der Geburt)", *map(age_label, range(1, LIFE_TABLE_OPEN_AGE + 1))]
    rows: list[Row] = [[]]
    for name, sex in SEXES.items():
        rows.append([name])
        rows.extend(map(series, labels, expectancy[:, sex].T))
    return rows
