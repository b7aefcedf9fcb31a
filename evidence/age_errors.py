"""Fit the seeds `age_errors` and `age_error_scales`. macros/uncertainty_of_ages.sql has their formula."""

import numpy as np
import pandas as pd
from scipy.optimize import minimize
from scipy.special import expit

from python_udfs.kernels.arrays import Floats
from python_udfs.project import MAX_AGE

KNOTS = [0, 10, 21, 33, 52, 70, 84, MAX_AGE]
_TERMS = ["systematic", "systematic_growth", "chance", "chance_growth", "by_size"]
_SCALES = ["systematic_by_span", "chance_by_span", "of_district", "of_state"]
_COVERAGE, _DEVIATIONS = 0.8, 1.2816
# An interval's end is blurred over this much of a logarithm, and neighbouring knots are held together by so much.
_ROUNDING, _STIFFNESS = 0.15, 3e-5
LARGE_PLACE, _SIZES = 2500, (1000, 25_000)


def fit(trials: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """So that four in five counts lie inside, for each distance, range and size of place alike."""
    rows = trials.query("persons > 1")
    # The states are too few to judge each range of ages by itself.
    ages = (rows["age_from"] * 1000 + rows["age_to"]).where(rows["area"] != "state", 0)
    cells = rows.groupby(["years", ages, "area", np.digitize(rows["size"], [LARGE_PLACE, 10_000])])["size"]
    cell, places = cells.ngroup().to_numpy(), cells.size().to_numpy()
    # A cell of a handful of places says less than one of hundreds.
    weights = places / (places + 30) / len(places)
    persons, counted, size = rows[["persons", "counted", "size"]].to_numpy().T
    misses = np.log(np.abs(np.log((counted + 0.5) / (persons + 0.5))) / _DEVIATIONS + 1e-6)
    others = np.maximum(1 - persons / size, 0.1)
    of_systematic, of_chance = _features(rows)
    curves = 2 * len(_TERMS) * len(KNOTS)

    def loss(constants: Floats) -> tuple[float, Floats]:
        systematic = others**2 * np.exp(2 * of_systematic @ constants)
        chance = others * np.exp(2 * of_chance @ constants) / persons
        excess = misses - np.log(systematic + chance) / 2
        inside = expit(-excess / _ROUNDING)
        gaps = np.bincount(cell, inside) / places - _COVERAGE
        slope = (2 * weights * gaps / places)[cell] * inside * (1 - inside) / _ROUNDING / (systematic + chance)
        bends = np.diff(constants[:curves].reshape(-1, len(KNOTS)))
        pulls = np.append(-np.diff(bends, prepend=0, append=0), np.zeros(len(_SCALES)))
        gradient = (slope * systematic) @ of_systematic + (slope * chance) @ of_chance
        return weights @ gaps**2 + _STIFFNESS * (bends**2).sum(), gradient + 2 * _STIFFNESS * pulls

    start = np.append(np.tile([-3, 0.5, 0, 0.2, 0], 2).repeat(len(KNOTS)), np.zeros(len(_SCALES)))
    found = minimize(loss, start, jac=True, method="L-BFGS-B", options={"maxiter": 300, "ftol": 1e-12}).x
    index = pd.MultiIndex.from_product([["false", "true"], KNOTS], names=["runs_backwards", "age"])
    by_age = pd.DataFrame(
        found[:curves].reshape(2, len(_TERMS), -1).transpose(0, 2, 1).reshape(len(index), -1), index, _TERMS
    )
    by_age[["systematic", "chance"]] = np.exp(by_age[["systematic", "chance"]])
    scales = pd.DataFrame([found[curves:]], columns=_SCALES)
    scales[["of_district", "of_state"]] = np.exp(scales[["of_district", "of_state"]])
    return by_age.reset_index().round(4), scales.round(3)


def _features(rows: pd.DataFrame) -> tuple[Floats, Floats]:
    """The logarithm of either deviation is linear in the constants."""
    ages = np.arange(MAX_AGE + 1)
    usual = expit((80 - ages) / 7)
    hats = np.stack([np.interp(ages, KNOTS, peak) for peak in np.eye(len(KNOTS))], axis=1)
    below = np.cumsum(np.pad(hats * usual[:, None], [(1, 0), (0, 0)]), axis=0)
    within = below[rows["age_to"] + 1] - below[rows["age_from"]]
    span = within.sum(axis=1, keepdims=True)
    level, distance = within / span, within / span * np.log(np.abs(rows[["years"]].to_numpy()) / 10)
    is_backwards, none = rows[["years"]].to_numpy() < 0, np.zeros_like(level)
    areas = rows[["area"]].to_numpy() == ["district", "state"]
    size = level * np.log(rows[["size"]].to_numpy().clip(*_SIZES) / LARGE_PLACE)
    width, zero = np.log(span / 10), np.zeros_like(span)

    def laid_out(terms: list[Floats], scales: list[Floats]) -> Floats:
        return np.hstack([np.hstack(terms) * ~is_backwards, np.hstack(terms) * is_backwards, *scales, areas])

    return (
        laid_out([level, distance, none, none, size], [width, zero]),
        laid_out([none, none, level, distance, none], [zero, width]),
    )
