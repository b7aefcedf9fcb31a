"""Migration by age that carries each cohort from one 1 January to the next. Arrays are (region, sex, age)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from python_udfs.kernels.arrays import Floats, Ints
from python_udfs.kernels.convergence import Diagnostics
from python_udfs.kernels.entropy import fit_linear_targets

# The order of the flows' axis, and what each does to the population.
FLOWS = ("emigration", "immigration", "internal_emigration", "internal_immigration")
SIGNS = np.array([-1.0, 1.0, -1.0, 1.0])

# Published forecasts round each cell, at both ends of the year.
_ROUNDING_VARIANCE = 0.15


class Cohorts(NamedTuple):
    start: Floats
    end: Floats
    births: Floats  # (region, sex)
    deaths: Floats
    # What the totals leave unexplained, such as the register's corrections, then falls evenly on all residents.
    variance_per_resident: float = 0.002

    def effect_of_events(self, is_by_rate: bool = True) -> sparse.csr_array:
        """From events by age at the event to the cohorts, by their age at the end of the year.

        Two cohorts pass through each age in a year. They share its events by their size, or arrivals from abroad
        evenly. The open age class takes in both.
        """
        both = self.start + self.end
        younger = np.divide(self.end, both, out=np.full(both.shape, 0.5), where=(both > 0) & is_by_rate)
        younger[..., -1] = 1
        return sparse.diags_array([younger.ravel(), 1 - younger.ravel()[:-1]], offsets=[0, -1], format="csr")

    def effect_of_flows(self) -> sparse.csr_array:
        blocks = [sign * self.effect_of_events(flow != "immigration") for flow, sign in zip(FLOWS, SIGNS, strict=True)]
        return sparse.hstack(blocks, format="csr")

    def net_migration(self, carried: Floats) -> Floats:
        """What each cohort must gain, including what it was `carried` into the year short of."""
        survivors = one_year_older(self.start - carried)
        survivors[..., 0] = self.births
        needed: Floats = (self.end - survivors).ravel() + self.effect_of_events() @ self.deaths.ravel()
        return needed

    def uncertainty(self, events: Floats) -> sparse.csr_array:
        """The covariance of the cohorts' balances.

        Nobody says on which side of their birthday people died or moved, and what one cohort is wrongly given its
        neighbour lacks. Following that noise would cut a sawtooth into the ages.
        """
        either_side = events / 4
        either_side[..., -1] = 0
        to_neighbour = sparse.eye_array(events.size) - sparse.eye_array(events.size, k=-1)
        own = sparse.diags_array(_ROUNDING_VARIANCE + self.variance_per_resident * self.end.ravel())
        return own + to_neighbour @ sparse.diags_array(either_side.ravel()) @ to_neighbour.T

    def shortfall(self, carried: Floats, flows: Floats) -> Floats:
        """What to carry into the next year, so that small misses do not add up along a cohort.

        Missing people would have died and left like the others, so their number fades at that rate.
        """
        missing = (self.net_migration(carried) - self.effect_of_flows() @ flows.ravel()).reshape(self.end.shape)
        staying = 1 - (self.deaths + flows[0]) / ((self.start + self.end) / 2 + self.deaths + flows[0] + 1)
        faded: Floats = missing * staying
        return faded


class Totals(NamedTuple):
    """Each of the (flow, region, sex, age) cells with a group of 0 or more counts towards that group's target."""

    groups: Ints
    targets: Floats
    signs: Floats | float = 1.0
    variance: float = 0.0


def one_year_older(by_age: Floats) -> Floats:
    older = np.zeros_like(by_age)
    older[..., 1:] = by_age[..., :-1]
    older[..., -1] += by_age[..., -1]
    return older


def fit_to_cohorts(
    cohorts: Cohorts, carried: Floats, prior: Floats, is_fixed: Floats, totals: Sequence[Totals]
) -> tuple[Floats, Diagnostics]:
    """Move the flows (flow, region, sex, age) that are not fixed towards the cohorts' balance, keeping `totals`."""
    effect = cohorts.effect_of_flows()
    fixed, free = (prior * is_fixed).ravel(), (prior * (1 - is_fixed)).ravel()

    rows = [effect]
    targets = [cohorts.net_migration(carried) - effect @ fixed]
    covariances = [cohorts.uncertainty(cohorts.deaths + prior.sum(axis=0))]
    for each in totals:
        cells = np.flatnonzero(each.groups.ravel() >= 0)
        signs = np.broadcast_to(each.signs, prior.shape).ravel()[cells]
        rows.append(sparse.csr_array((signs, (each.groups.ravel()[cells], cells)), (len(each.targets), prior.size)))
        targets.append(each.targets)
        covariances.append(sparse.diags_array(np.full(len(each.targets), each.variance)))

    # A total of zero would send its multiplier to minus infinity.
    for matrix, target, each in zip(rows[1:], targets[1:], totals, strict=True):
        if np.all(np.asarray(each.signs) > 0):
            free[matrix.T @ (target == 0) > 0] = 0
    matrix = sparse.vstack(rows, format="csr")
    ages = np.indices(prior.shape)[-1].ravel()
    values, diagnostics = fit_linear_targets(
        free, matrix, np.concatenate(targets), sparse.block_diag(covariances, format="csr"), ages
    )
    return (values + fixed).reshape(prior.shape), diagnostics
