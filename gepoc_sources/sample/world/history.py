"""Runs the cohort model from the first year to the census, and keeps what happened."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from gepoc_sources.sample.randomness import random_stream
from gepoc_sources.sample.sizes import SampleSize
from gepoc_sources.sample.world.axes import AGES, EVENT_YEARS, FIRST_MOVE_RECORD_YEAR, Counts
from gepoc_sources.sample.world.cohorts import CohortModel
from gepoc_sources.sample.world.geography import build_units

IMMIGRANT_CITIZENSHIP_SHARES = (0.12, 0.52, 0.36)
EMIGRANT_CITIZENSHIP_SHARES = (0.22, 0.48, 0.30)
AUSTRIAN_SHARE_OF_MOVERS = 0.74
RECORD = np.int16  # the full size has twenty million records


@dataclass(frozen=True)
class World:
    """Arrays run over (year - FIRST_YEAR, unit, sex, age), with the age at the event.

    Records start in FIRST_MOVE_RECORD_YEAR, and name a unit by its position in `units`.
    """

    seed: int
    units: pd.DataFrame
    population: Counts  # on 1 January, so one year longer than the events
    births: Counts  # by the child's sex and the mother's age
    deaths: Counts
    correction: Counts
    external_moves: pd.DataFrame  # year, unit, sex, age, citizenship, immigrants, emigrants
    internal_moves: pd.DataFrame  # year, origin, destination, sex, age, is_foreign, persons


def simulate_world(size: SampleSize, seed: int) -> World:
    units = build_units(size, random_stream(seed, "geography"))
    model = CohortModel(units, size.reach, random_stream(seed, "cohorts"))
    citizenship_rng = random_stream(seed, "citizenship")

    population = np.zeros((len(EVENT_YEARS) + 1, len(units), 2, len(AGES)), np.int64)
    births, deaths, correction = np.zeros((3, *population[1:].shape), np.int64)
    external, internal = [], []
    population[0] = model.first_population()
    for index, year in enumerate(EVENT_YEARS):
        population[index + 1], events = model.advance(population[index], year)
        births[index], deaths[index], correction[index] = events.births, events.deaths, events.correction
        if year >= FIRST_MOVE_RECORD_YEAR:
            external.append(_external_records(year, events.immigrants, events.emigrants, citizenship_rng))
            internal.append(_internal_records(year, np.hstack(events.movers), len(units), citizenship_rng))
    external_moves, internal_moves = (pd.concat(years, ignore_index=True) for years in (external, internal))
    return World(seed, units, population, births, deaths, correction, external_moves, internal_moves)


def _external_records(year: int, immigrants: Counts, emigrants: Counts, rng: np.random.Generator) -> pd.DataFrame:
    arriving = rng.multinomial(immigrants, IMMIGRANT_CITIZENSHIP_SHARES)
    leaving = rng.multinomial(emigrants, EMIGRANT_CITIZENSHIP_SHARES)
    cells = np.nonzero(arriving + leaving)
    keys = dict(zip(("unit", "sex", "age", "citizenship"), cells, strict=True))
    return pd.DataFrame(
        {"year": year, **keys, "immigrants": arriving[cells], "emigrants": leaving[cells]}, dtype=RECORD
    )


def _internal_records(year: int, movers: Counts, unit_count: int, rng: np.random.Generator) -> pd.DataFrame:
    is_foreign = rng.random(movers.shape[1]) > AUSTRIAN_SHARE_OF_MOVERS
    shape = (unit_count, unit_count, 2, len(AGES), 2)
    cells, persons = np.unique(np.ravel_multi_index((*movers, is_foreign), shape), return_counts=True)
    names = ("origin", "destination", "sex", "age", "is_foreign")
    keys = dict(zip(names, np.unravel_index(cells, shape), strict=True))
    return pd.DataFrame({"year": year, **keys, "persons": persons}, dtype=RECORD)
