from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from python_udfs.kernels.huntington_hill import huntington_hill


def papers_loop(weights, total):
    """The paper's algorithm, step by step. Priorities are squared, to keep them exact."""
    p = [Fraction(weight) for weight in weights]
    v = [weight**2 for weight in p]
    w = [0] * len(p)
    for _ in range(total):
        j = max(range(len(p)), key=lambda i: (v[i], p[i], -i))
        w[j] += 1
        v[j] = p[j] ** 2 / (w[j] * (w[j] + 1))
    return w


def vectors(elements):
    return st.lists(elements, min_size=1, max_size=9).filter(any)


# 6 / sqrt(8 * 9) = 1 / sqrt(1 * 2) = 35 / sqrt(49 * 50): unequal weights that tie.
TYING = st.sampled_from([0, 1, 2, 3, 5, 6, 7, 12, 18, 35, 70])


@settings(max_examples=300)
@given(
    weights=vectors(TYING) | vectors(st.integers(0, 10**12)) | vectors(st.just(0.0) | st.floats(1e-9, 1e9)),
    totals=st.lists(st.integers(0, 150), min_size=1, max_size=4),
)
def test_equals_the_papers_loop(weights, totals):
    assert huntington_hill(weights, totals).tolist() == [papers_loop(weights, total) for total in totals]


@pytest.mark.parametrize("scale", [1, 3, 7, 11, 1001])
def test_every_total_across_ties_of_unequal_weights(scale):
    weights = [scale * weight for weight in (1, 35, 6, 1, 6)]
    assert huntington_hill(weights, range(90)).tolist() == [papers_loop(weights, n) for n in range(90)]


def test_weights_that_differ_in_the_last_bit():
    weights = [2**52, 2**52 + 1, 2**52 - 1]
    assert huntington_hill(weights, range(40)).tolist() == [papers_loop(weights, n) for n in range(40)]


def test_whole_multiples_get_no_shortcut():
    assert huntington_hill([1, 2], 5).tolist() == [2, 3]


def test_nobody_is_guaranteed_a_unit():
    assert huntington_hill([100, 1], 10).tolist() == [10, 0]


def test_totals_far_apart_need_no_long_queue():
    assert huntington_hill([1, 3], [4 * 10**10, 0, 4]).tolist() == [[10**10, 3 * 10**10], [0, 0], [1, 3]]


def test_nothing_is_split_by_no_weights():
    assert huntington_hill([0, 0], 0).tolist() == [0, 0]


@pytest.mark.parametrize(
    ("weights", "total", "cause"),
    [([0, 0], 1, "all zero"), ([1, -1], 1, "negative"), ([1, np.nan], 1, "finite"), ([1], 1.5, "whole")],
)
def test_refuses(weights, total, cause):
    with pytest.raises(ValueError, match=cause):
        huntington_hill(weights, total)
