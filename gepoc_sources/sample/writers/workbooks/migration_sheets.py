"""Sheets 15 and 16: external and internal migration, by one trait at a time."""

from gepoc_sources.sample.world.axes import FEMALE, FIRST_REGISTER_YEAR, Counts, sum_age_groups
from gepoc_sources.sample.world.indicators import mean_age, ratio
from gepoc_sources.sample.world.regions import RegionTotals
from gepoc_sources.sample.writers.workbooks.rows import (
    NOT_APPLICABLE,
    NOT_AVAILABLE,
    SEXES,
    Row,
    age_group_labels,
    blanked,
    heading_in_column_b,
    series,
)

GROUP_FIRST_AGES = (0, 15, 30, 45, 60)
PER_THOUSAND = "auf 1.000 der Bevölkerung gleicher Kategorie"


def external_migration_sheet(region: RegionTotals) -> list[Row]:
    balance = region.immigrants - region.emigrants
    return [
        *_counts("Zuzüge aus dem Ausland absolut", region.immigrants),
        *_counts("Wegzüge ins Ausland absolut", region.emigrants),
        *_counts("Außenwanderungsbilanz absolut", balance, is_balance=True),
        *_rates(f"Außenwanderungsbilanz {PER_THOUSAND}", balance, region),
    ]


def internal_migration_sheet(region: RegionTotals, is_country: bool) -> list[Row]:
    def between_states(rows: list[Row]) -> list[Row]:
        return [blanked(row, NOT_APPLICABLE) for row in rows] if is_country else rows

    within = "Umzüge innerhalb Österreichs" if is_country else "Umzüge innerhalb des Bundeslandes"
    balance = region.arrivals - region.departures
    return [
        *between_states(_counts("Zuzüge aus anderen Bundesländern absolut", region.arrivals)),
        *between_states(_counts("Wegzüge in andere Bundesländer absolut", region.departures)),
        *_counts(within, region.moves_within),
        *between_states(_counts("Binnenwanderungsbilanz absolut", balance, is_balance=True)),
        *between_states(_rates(f"Binnenwanderungsbilanz {PER_THOUSAND}", balance, region)),
        *_rates(f"{within} {PER_THOUSAND}", region.moves_within, region),
    ]


def _counts(heading: str, moves: Counts, is_balance: bool = False) -> list[Row]:
    since = FIRST_REGISTER_YEAR
    by_citizenship, by_sex, by_age = (moves.sum(axis=axes) for axes in ((2, 3), (1, 3), (1, 2)))
    total = by_sex.sum(axis=1)
    groups = zip(age_group_labels(GROUP_FIRST_AGES), sum_age_groups(by_age, GROUP_FIRST_AGES).T, strict=True)
    return [
        heading_in_column_b(heading),
        series("Insgesamt", total, since),
        ["Staatsangehörigkeit"],
        series("Österreich", by_citizenship[:, 0], since),
        series("Nichtösterreich", by_citizenship[:, 1], since),
        ["Geschlecht"],
        *(series(name, by_sex[:, sex], since) for name, sex in SEXES.items()),
        *([] if is_balance else [series("Frauen in %", 100 * ratio(by_sex[:, FEMALE], total), since)]),
        ["Altersgruppen"],
        *(series(label, persons, since) for label, persons in groups),
        *([] if is_balance else [series("Durchschnittsalter", mean_age(by_age), since)]),
    ]


def _rates(heading: str, moves: Counts, region: RegionTotals) -> list[Row]:
    by_sex, people = moves.sum(axis=(1, 3)), region.mean_population.sum(axis=2)
    total = series("Insgesamt", 1000 * ratio(by_sex.sum(axis=1), people.sum(axis=1)), FIRST_REGISTER_YEAR)
    rates = 1000 * ratio(by_sex, people)
    return [
        heading_in_column_b(heading),
        total,
        ["Staatsangehörigkeit"],  # the world's residents have none, so these rates are unknown
        *(blanked([name, *total[1:]], NOT_AVAILABLE) for name in ("Österreich", "Nichtösterreich")),
        ["Geschlecht"],
        *(series(name, rates[:, sex], FIRST_REGISTER_YEAR) for name, sex in SEXES.items()),
    ]
