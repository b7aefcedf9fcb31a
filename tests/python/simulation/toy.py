"""A synthetic world of three districts with large probabilities, where events really compete."""

import numpy as np

from gepoc_warehouse.simulator.model import Cells, Inputs, Model
from python_udfs.simulation.parameters import Destinations, Year

SHAPE = (2, 3, 101)
STATES = np.array([1, 1, 2])
_DISTRICTS, _HOMES = np.array(["101", "102", "201"]), np.array(["10101", "10201", "20101", "20102"])


def people(counts):
    sex, home, age = np.nonzero(counts)
    return Cells(home, sex, age, counts[sex, home, age])


def toy(population, years, **options):
    inputs = [Inputs(year, people(immigrants)) for year, immigrants in years]
    return Model(people(population), inputs, 2019, _DISTRICTS, _HOMES, np.ones(4), 0.51, np.arange(3), **options)


def busy_world():
    rng = np.random.default_rng(5)
    is_mother = (np.arange(2) == 0)[:, None, None] & (np.arange(101) >= 15)
    destinations = Destinations(rng.random((2, 3, 3)) * [[1], [1], [0]], rng.random(SHAPE) ** 3)

    def year():
        by_district = rng.uniform(0.02, 0.3, (4, 2, 3, 1)) * rng.uniform(0.7, 1, (4, *SHAPE))
        return Year(by_district[0] * is_mother, *by_district[1:3], 2 * by_district[3], destinations)

    return rng.poisson(600, SHAPE), [(year(), rng.poisson(300, SHAPE)) for _ in range(4)]


def scores(run, expected_run, scale=1):
    """How many standard deviations of chance each count lies from its mean."""
    found = []
    for drawn, expected in zip(run, expected_run, strict=True):
        for counts, mean in zip(
            [drawn.flows, *drawn.counts.values()], [expected.flows, *expected.counts.values()], strict=True
        ):
            for ages in (slice(0, 1), slice(1, 3), slice(3, 100), slice(100, 101)):
                total, mean_total = counts[..., ages].sum(-1), mean[..., ages].sum(-1)
                assert not total[mean_total == 0].any()
                found += ((total - mean_total) / np.sqrt(mean_total / scale + 1)).ravel().tolist()
    return np.array([score for score in found if score])
