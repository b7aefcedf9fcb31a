"""People in prisons and care homes, who are replaced by their like as they leave. Arrays are (place, sex, age).

No file names them, but a count shows them as a large excess over what the place's other people suggest.
"""

import numpy as np
from scipy.ndimage import gaussian_filter1d

from python_udfs.kernels.arrays import Floats, ratio

_PRISON_AGES, _HOME_AGES, _AGES_BEFORE_A_HOME = slice(18, 65), slice(80, None), slice(60, 80)
# An excess counts from so many standard deviations of chance, and from this share of the expected people.
_LEAST_OF_A_PRISON, _LEAST_OF_A_HOME = (4, 0.25), (5, 0.5)
_AGE_BANDWIDTH = 3.0


def in_prisons(count: Floats) -> Floats:
    """The men beyond those who would go with the place's women. Barracks and workers' hostels show alike."""
    smooth = gaussian_filter1d(count, _AGE_BANDWIDTH)[..., _PRISON_AGES]
    women, men = smooth[:, 0], smooth[:, 1]
    held = np.zeros_like(count)
    held[:, 1, _PRISON_AGES] = _excess(men, women * ratio(men.sum(axis=0), women.sum(axis=0)), *_LEAST_OF_A_PRISON)
    return held


def in_care_homes(count: Floats) -> Floats:
    """The very old beyond those who would go with the place's people of 60 to 79."""
    younger, old = count[..., _AGES_BEFORE_A_HOME].sum(axis=(1, 2)), count[..., _HOME_AGES]
    expected = np.multiply.outer(ratio(younger, younger.sum()), old.sum(axis=0))
    found, usual = (gaussian_filter1d(cells, 2.0).reshape(len(count), -1) for cells in (old, expected))
    excess = _excess(found, usual, *_LEAST_OF_A_HOME)
    held = np.zeros_like(count)
    held[..., _HOME_AGES] = excess.reshape(old.shape)
    return held


def _excess(found: Floats, expected: Floats, deviations: float, share: float) -> Floats:
    total, usual, cells = (found - expected).sum(axis=1), expected.sum(axis=1), np.maximum(found - expected, 0)
    is_large = (total > deviations * np.sqrt(usual + 1)) & (total > share * usual)
    excess: Floats = cells * (is_large * ratio(total, cells.sum(axis=1)))[:, None]
    return excess
