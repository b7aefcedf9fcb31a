"""Fit the seed `path_shocks` to how far `trend` was off in the past. The persistences are judgements, and stay."""

import numpy as np
import pandas as pd
from duckdb import DuckDBPyConnection
from scipy.optimize import nnls

from evidence.counts import states_history
from python_udfs.kernels.arrays import Floats
from python_udfs.project import read_seed
from python_udfs.tables.paths import patterns_of
from python_udfs.tables.trend import fertility_ahead, net_gains

_YEARS_AHEAD = np.arange(1, 21)
# The intervals' coverage is measured from even years.
_STARTS = range(1977, 2021, 2)


def shocks(built: DuckDBPyConnection) -> pd.DataFrame:
    past = states_history(built, 9999)
    first, last = min(past.people), max(past.people)
    residents = {year: cells.sum(axis=(1, 2)) for year, cells in past.people.items()}
    gains = np.array([past.net_gains(year + 1, 1)[0] * residents[year] for year in range(first, last)])
    fertility, usual = past.fertility_rates(last, last - first), past.schedules(before=last)
    history = past.indicators_by_year(last, usual)
    exposure = patterns_of(usual, past.people[last]).exposure

    misses: dict[str, list[list[float]]] = {
        name: [[] for _ in _YEARS_AHEAD] for name in read_seed("path_shocks")["series"]
    }
    for start in _STARTS:
        ahead = _YEARS_AHEAD[: last - start]
        expected = np.array([net_gains(past, start, years) for years in ahead])
        migrants = np.cumsum(gains[start - first :][: len(ahead)] - expected, axis=0) / residents[start]
        shared = np.average(migrants, axis=1, weights=residents[start])
        for at, years in enumerate(ahead):
            misses["migration_of_all_states"][at].append(shared[at])
            misses["migration_of_one_state"][at] += list(migrants[at] / exposure - shared[at])
            misses["fertility"][at].append(np.log(fertility[start - first + at] / fertility_ahead(past, start, years)))
    # A tenth on all death rates takes about a year of life. Its gains since 2000 stray so far from their mean.
    lives = (
        pd.Series(
            {year: each["life_expectancy_0_f"][0] + each["life_expectancy_0_m"][0] for year, each in history.items()}
        )
        / 20
    )
    for at, years in enumerate(_YEARS_AHEAD[:5]):
        misses["mortality"][at] = list((lives.diff(years) - years * lives.diff().mean()).dropna())

    seed = read_seed("path_shocks")
    for name in misses:
        rows = seed[seed["series"] == name]
        found = _deviations(rows["persistence"].to_numpy(), misses[name], is_summed=name.startswith("migration"))
        seed.loc[rows.index, "deviation"] = [float(f"{each:.2g}") for each in found]
    return seed


def _deviations(persistences: Floats, misses: list[list[float]], is_summed: bool) -> Floats:
    """Of the yearly shocks of AR(1) series whose sum has the misses' variance, at each distance alike."""
    effects = persistences ** (_YEARS_AHEAD[:, None] - 1)
    variances = np.cumsum((np.cumsum(effects, axis=0) if is_summed else effects) ** 2, axis=0)
    rows = np.array([unit / np.mean(np.square(each)) for unit, each in zip(variances, misses, strict=True) if each])
    deviations: Floats = np.sqrt(nnls(rows, np.ones(len(rows)))[0])
    return deviations
