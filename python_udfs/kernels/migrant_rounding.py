"""Whole-numbered migrants by state, sex and age."""

import numpy as np

from python_udfs.kernels.arrays import Floats, Ints, ratio
from python_udfs.kernels.rounding import round_table


def round_by_sex_and_age(expected: Floats, age_classes: Ints) -> Ints:
    """Round a (state, sex, age) table whose cells are sums of up to three observed margins.

    State x age class, state x sex and sex x age each hold exactly where they are whole. Three
    margins cannot be rounded together in general; with two sexes they can, one after the other.
    """
    classes = [np.flatnonzero(age_classes == each) for each in np.unique(age_classes)]
    by_class = np.stack([expected[:, :, ages].sum(axis=2) for ages in classes], axis=2)

    both_sexes = by_class.sum(axis=1)
    if np.allclose(both_sexes, np.rint(both_sexes), rtol=0, atol=1e-6):
        first_sex = round_table(by_class[:, 0])
        class_totals = np.stack([first_sex, np.rint(both_sexes) - first_sex], axis=1)
    else:
        class_totals = round_table(by_class.reshape(len(by_class), -1)).reshape(by_class.shape)

    rounded = np.zeros(expected.shape, dtype=np.int64)
    for index, ages in enumerate(classes):
        for sex in range(2):
            rounded[:, sex, ages] = _round_to_rows(expected[:, sex, ages], class_totals[:, sex, index])
    return rounded


def _round_to_rows(expected: Floats, row_totals: Floats) -> Ints:
    """Round `expected` after moving each row to its total, with the column shares kept."""
    # Each row gives up or gains less than one person. Those who leave a column are replaced from
    # the other rows, so the column sums move only as far as the grand total does.
    change = row_totals - expected.sum(axis=1)
    given_up = expected * ratio(np.maximum(-change, 0), expected.sum(axis=1))[:, None]
    gains = np.maximum(change, 0)
    from_others = min(1.0, float(ratio(given_up.sum(), gains.sum())))
    profile = from_others * ratio(given_up.sum(axis=0), given_up.sum())
    profile += (1 - from_others) * ratio(expected.sum(axis=0), expected.sum())
    return round_table(np.maximum(expected - given_up + np.outer(gains, profile), 0))
