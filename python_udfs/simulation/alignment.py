"""Align the emigration probabilities, so that the model's expected run stays on the published population."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np
from scipy.ndimage import gaussian_filter1d

from python_udfs.kernels.arrays import Floats, Ints
from python_udfs.kernels.cohorts import one_year_older
from python_udfs.simulation.expected import expected_run
from python_udfs.simulation.parameters import Year, state_membership

# Much of a gap is timing, and closes by itself. Following it faster would only shake the probabilities.
_SHARE_CLOSED_PER_YEAR = 0.25
# Neighbouring cohorts err in opposite directions by chance. Only what they have in common is worth closing.
_AGE_BANDWIDTH = 4.0
# Emigration answers for a gap as far as its squared count stands out from this much variance per leaver.
_CHANCE_PER_LEAVER = 0.5
_LARGEST_FACTOR = 1.25


def alignment_factors(
    published: Floats, years: Iterable[tuple[Year, Floats]], male_share: float, states: Ints
) -> Floats:
    """Factors by (year, sex, state, age). `published` has the population at the start of each of `years`.

    A year's factors depend on its own 1 January and on earlier years, never on later ones.
    """
    membership = state_membership(states)
    simulated, factors = published[0], []

    def aligned_years() -> Iterator[tuple[Year, Floats]]:
        for target, (year, immigrants) in zip(published, years, strict=True):
            # A year's probabilities apply to the age that people reach in it.
            planners = one_year_older(simulated)
            by_district = planners - one_year_older(target), planners * year.emigration, planners * year.death
            factors.append(closing_factors(*(membership @ each for each in by_district)))
            emigration = np.minimum(year.emigration * factors[-1][:, states - 1], 1 - year.death)
            yield replace(year, emigration=emigration), immigrants

    # The run asks for a year only after it has reported the one before.
    for census in expected_run(published[0], aligned_years(), male_share, states):
        simulated = census.counts["population"]
    return np.array(factors)


def closing_factors(surplus: Floats, emigrants: Floats, deaths: Floats) -> Floats:
    """What to multiply the expected `emigrants` by, to work off a `surplus` of people. Age is the last axis."""
    surplus, emigrants, deaths = (
        gaussian_filter1d(each, _AGE_BANDWIDTH, mode="constant") for each in (surplus, emigrants, deaths)
    )
    per_person = emigrants / (emigrants**2 + _CHANCE_PER_LEAVER * (1 + emigrants + deaths))
    limit = np.log(_LARGEST_FACTOR)
    factors: Floats = np.exp(np.clip(_SHARE_CLOSED_PER_YEAR * surplus * per_person, -limit, limit))
    return factors
