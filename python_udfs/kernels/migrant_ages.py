"""Single ages for migrants of whom only totals are known. Arrays are (region, sex, age), women first."""

from typing import NamedTuple

import numpy as np
from scipy.ndimage import gaussian_filter1d

from python_udfs.kernels.arrays import Floats, ratio
from python_udfs.kernels.cohorts import one_year_older
from python_udfs.project import MAX_AGE

_AGES = np.arange(MAX_AGE + 1)
# More men than women migrate, but children below this age come with their families, and keep the sex ratio at birth.
END_OF_CHILDHOOD = 15
# So they hardly follow a total by sex. The change to the adults, who do, is gradual.
FOLLOWS_SEX = np.interp(_AGES - END_OF_CHILDHOOD, [-2, 3], [0.02, 1])
# The cohorts show the sharp ages of study and first work as they are. At other ages, their jumps are mostly chance.
_SHARP = np.interp(_AGES, [14, 16, 27, 33], [0, 1, 1, 0])
_BANDWIDTH = 2.5
# Among the very old, a cohort's balance shows the errors of its deaths more than any migration.
_TRUSTED = np.interp(_AGES, [70, 85], [1, 0])
_LARGEST_CHANGE = 5
_SWEEPS = 60


class Flows(NamedTuple):
    immigrants: Floats
    emigrants: Floats
    departures: Floats
    arrivals: Floats


def at_totals_by_sex(weights: Floats, totals: Floats) -> Floats:
    """Scale `weights` to `totals` (region, sex). The adults take up what the two sexes differ by."""
    cells = weights * ratio(totals.sum(axis=-1), weights.sum(axis=(-2, -1)))[..., None, None]
    for _ in range(_SWEEPS):
        cells = cells * ratio(totals, cells.sum(axis=-1))[..., None] ** FOLLOWS_SEX
    scaled: Floats = cells * ratio(totals, cells.sum(axis=-1))[..., None]
    return scaled


def at_totals_by_class(seed: Floats, by_sex: Floats, by_class: Floats, starts: Floats) -> Floats:
    """Bend `seed` to `by_sex` and to `by_class` (region, class), without a step where one age class ends."""
    member = np.equal.outer(np.arange(len(starts)), starts.searchsorted(_AGES, "right") - 1)
    centres = ratio(member @ (seed.sum(axis=(0, 1)) * _AGES), member @ seed.sum(axis=(0, 1)))
    reach = np.stack([np.interp(_AGES, centres, peak) for peak in np.eye(len(starts))])
    cells = seed
    for _ in range(_SWEEPS):
        # A class without any migrant would otherwise empty its neighbours too.
        cells = cells * np.exp(np.log((by_class + 0.1) / (cells.sum(axis=1) @ member.T + 0.1)) @ reach)[:, None]
        cells = cells * ratio(by_sex, cells.sum(axis=-1))[..., None] ** FOLLOWS_SEX
    return at_totals_by_sex(cells, by_sex)


def net_migration(start: Floats, end: Floats, births: Floats, deaths: Floats) -> Floats:
    """By age at the move, from what each cohort gained. Two cohorts pass through each age, and share its events."""
    survivors = one_year_older(start - deaths / 2)
    survivors[..., 0] = births
    gains = end - survivors + deaths / 2
    net: Floats = (gains + np.roll(gains, -1, axis=-1)) / 2
    net[..., 0] += gains[..., 0] / 2
    return net


def following_cohorts(flows: Flows, net: Floats) -> Flows:
    """Shift migrants between the ages until each state gains `net`. Totals stay, and so do the smooth emigrants."""
    immigrants, emigrants, departures, arrivals = flows
    for _ in range(_SWEEPS // 3):
        coming = immigrants + arrivals
        miss = net - (coming - departures - emigrants)
        smooth = gaussian_filter1d(miss, _BANDWIDTH)
        smooth = FOLLOWS_SEX * smooth + (1 - FOLLOWS_SEX) * smooth.mean(axis=1, keepdims=True)
        wanted = coming - departures + _TRUSTED * (_SHARP * miss + (1 - _SHARP) * smooth)
        # As many times more come as fewer leave.
        factor = ratio(wanted + np.sqrt(wanted**2 + 4 * coming * departures), 2 * coming).clip(0.7, 1.4)
        immigrants, arrivals, departures = (
            at_totals_by_sex(np.clip(cells, was / _LARGEST_CHANGE, was * _LARGEST_CHANGE), was.sum(axis=-1))
            for cells, was in (
                (immigrants * factor, flows.immigrants),
                (arrivals * factor, flows.arrivals),
                (departures / factor, flows.departures),
            )
        )
        # Whoever leaves a state arrives in another.
        surplus = np.sqrt(ratio(arrivals.sum(axis=0) + 1e-9, departures.sum(axis=0) + 1e-9))
        arrivals, departures = arrivals / surplus, departures * surplus
    return Flows(immigrants, emigrants, departures, arrivals)
