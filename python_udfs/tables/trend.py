"""The built-in scenario: fertility and migration fade from their last values to lasting ones, and lives get longer."""

import numpy as np

from python_udfs.kernels.arrays import Floats
from python_udfs.kernels.schedules import Schedules, indicators
from python_udfs.project import LATEST_HORIZON, Constants, fitted_constants
from python_udfs.tables.frames import Frame
from python_udfs.tables.projection_start import History

# Lasting migration is Austria's long mean and a part of a state's recent difference. Lasting fertility is recent.
_RECENT_YEARS = 10
# The years ahead that get a row.
_ROWS_OF_MIGRATION, _ROWS_OF_FERTILITY = (1, 2, 3, 5, 10), (1, 10, 25, 50)
# Rates that fall steadily add ever fewer years of life. The yearly gain falls to a third in this time.
_YEARS_OF_FADING = 80


def trend_targets(past: History, first_year: int, usual: Schedules) -> Frame:
    """Rows like a scenario's own, from the years before `first_year` alone."""
    people = past.people[first_year]
    recent = indicators(usual, people)
    rows = [("mean_age_at_childbearing", 0, first_year, recent["mean_age_at_childbearing"][0])]

    for ahead in _ROWS_OF_FERTILITY:
        rows.append(("total_fertility_rate", 0, first_year + ahead - 1, fertility_ahead(past, first_year, ahead)))

    history = past.indicators_by_year(first_year, usual)
    years = np.array(list(history))
    for name in ("life_expectancy_0_f", "life_expectancy_0_m"):
        values = np.array([of_year[name][0] for of_year in history.values()])
        gain = max(np.polyfit(years, values, 1)[0], 0) if len(years) > 1 else 0
        level = np.mean((values + gain * (first_year - years))[-3:])
        for year in [first_year, *range(first_year // 10 * 10 + 10, LATEST_HORIZON, 10)]:
            gained = _YEARS_OF_FADING * (1 - np.exp((first_year - year) / _YEARS_OF_FADING))
            rows.append((name, 0, year, level + gain * gained))

    # Moves between the states go on at their recent rates, and migration from abroad makes up the rest.
    internal = (usual.arrivals(people) - usual.departure * people).sum(axis=(1, 2))
    for ahead in _ROWS_OF_MIGRATION:
        abroad = np.rint(net_gains(past, first_year, ahead) - internal)
        rows += [("net_migration", state, first_year + ahead - 1, net) for state, net in enumerate(abroad, start=1)]

    target, region_code, named, value = map(np.array, zip(*sorted(rows), strict=True))
    points = {"target": target, "region_code": region_code, "year": named, "value": value.round(3)}
    return Frame(points | {"is_given": np.zeros(len(rows), np.bool_)})


def fertility_ahead(past: History, first_year: int, ahead: int, constants: Constants | None = None) -> float:
    constants = constants or fitted_constants()
    rates = past.fertility_rates(first_year, _RECENT_YEARS)
    return float(rates.mean() + (rates[-1] - rates.mean()) * constants["fading_of_fertility"] ** ahead)


def net_gains(past: History, first_year: int, ahead: int, constants: Constants | None = None) -> Floats:
    """What each state gains by all migration in the year `ahead`, of which `first_year` is the first."""
    constants = constants or fitted_constants()
    rates = past.net_gains(first_year, int(constants["years_of_lasting_migration"]))
    residents = past.people[first_year].sum(axis=(1, 2))
    country = np.average(rates, axis=1, weights=residents)
    lasting = country.mean() + constants["kept_by_a_state"] * (rates - country[:, None])[-_RECENT_YEARS:].mean(axis=0)
    gains: Floats = residents * (lasting + (rates[-1] - lasting) * constants["fading_of_migration"] ** ahead)
    return gains


def starting_points(past: History, first_year: int, usual: Schedules) -> Frame:
    """Each indicator's last observed value, from which the line through a scenario's rows sets out."""
    rows = [
        (name, region, first_year - 1, value)
        for name, values in past.last_indicators(first_year, usual).items()
        for region, value in enumerate(values)
    ]
    return Frame(
        dict(zip(["target", "region_code", "year", "value"], map(np.array, zip(*rows, strict=True)), strict=True))
    )
