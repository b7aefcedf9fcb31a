"""The built-in scenario: recent fertility, life expectancy that goes on rising, and ten years' net migration."""

import numpy as np

from python_udfs.kernels.schedules import Schedules, indicators
from python_udfs.project import LATEST_HORIZON
from python_udfs.tables.frames import Frame
from python_udfs.tables.projection_start import History

_YEARS_OF_MIGRATION = 10
# Rates that fall steadily add ever fewer years of life. The yearly gain falls to a third in this time.
_YEARS_OF_FADING = 80


def trend_targets(past: History, first_year: int, usual: Schedules) -> Frame:
    """Rows like a scenario's own, from the years before `first_year` alone."""
    people = past.people[first_year]
    recent = indicators(usual, people)
    rows = [(name, 0, first_year, recent[name][0]) for name in ("total_fertility_rate", "mean_age_at_childbearing")]

    history = past.indicators_by_year(first_year, usual)
    years = np.array(list(history))
    for name in ("life_expectancy_0_f", "life_expectancy_0_m"):
        values = np.array([of_year[name][0] for of_year in history.values()])
        gain = max(np.polyfit(years, values, 1)[0], 0) if len(years) > 1 else 0
        level = np.mean((values + gain * (first_year - years))[-3:])
        for year in [first_year, *range(first_year // 10 * 10 + 10, LATEST_HORIZON, 10)]:
            ahead = _YEARS_OF_FADING * (1 - np.exp((first_year - year) / _YEARS_OF_FADING))
            rows.append((name, 0, year, level + gain * ahead))

    # Moves between the states go on at their recent rates, and migration from abroad makes up the rest.
    internal = (usual.arrivals(people) - usual.departure * people).sum(axis=(1, 2))
    abroad = np.rint(past.net_gains(first_year, _YEARS_OF_MIGRATION) - internal)
    rows += [("net_migration", state, first_year, net) for state, net in enumerate(abroad, start=1)]

    target, region_code, named, value = map(np.array, zip(*sorted(rows), strict=True))
    points = {"target": target, "region_code": region_code, "year": named, "value": value.round(3)}
    return Frame(points | {"is_given": np.zeros(len(rows), np.bool_)})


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
