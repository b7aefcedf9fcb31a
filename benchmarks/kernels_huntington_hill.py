"""Huntington-Hill: a state's people of one sex and age, spread over its municipalities for 80 years."""

import numpy as np
from apportionment.methods import compute
from duckdb import DuckDBPyConnection
from kernels_timing import agrees, print_ratio, timed

from python_udfs.kernels.arrays import Floats, Ints
from python_udfs.kernels.huntington_hill import huntington_hill

YEARS = 80
SUBSET = 20
PATTERNS = """
    with weights as (
        select municipality_code // 10000 as state_code, sex, age,
            list(persons::double order by municipality_code) as weights
        from raw.municipal_population where year = 2020 and persons > 0 group by all
    ),
    totals as (
        select state_code, sex, age, list(persons order by year) as totals
        from intermediate.int_population_by_state group by all
    )
    select weights, totals from weights join totals using (state_code, sex, age) order by state_code, sex, age
"""


def papers_loop(weights: Floats, total: int) -> list[int]:
    # Descending weights make argmax break ties as the paper does. Squared priorities keep those ties exact.
    order = np.argsort(-weights, kind="stable")
    priority = weights[order] ** 2
    ranked, units = priority.tolist(), [0] * len(weights)
    for _ in range(total):
        cell = priority.argmax()
        units[cell] += 1
        priority[cell] = ranked[cell] / (units[cell] * (units[cell] + 1))
    return [units[rank] for rank in np.argsort(order)]


def run(connection: DuckDBPyConnection) -> bool:
    patterns = [(np.array(weights), _resampled(totals)) for weights, totals in connection.sql(PATTERNS).fetchall()]
    subset = [patterns[index] for index in np.random.default_rng(0).choice(len(patterns), SUBSET, replace=False)]
    _, everything = timed(lambda: [huntington_hill(*pattern).shape for pattern in patterns])
    print(f"Huntington-Hill: {len(patterns):,} patterns x {YEARS} totals in {everything:.2f} s. On {SUBSET} of them:")

    ours, our_time = timed(lambda: [huntington_hill(*pattern) for pattern in subset])
    looped, loop_time = timed(lambda: [[papers_loop(weights, n) for n in totals] for weights, totals in subset])
    print_ratio("the paper's loop in NumPy", loop_time, our_time, target=1000)

    # The package guarantees each cell a unit, so its results differ. It is slow, and takes one total at a time.
    sampled = [(weights, int(total)) for weights, totals in subset for total in totals[::10] if total]
    _, package_time = timed(lambda: [compute("huntington", w, n, parties=[""] * len(w)) for w, n in sampled])
    print_ratio("apportionment (every tenth total, times ten)", 10 * package_time, our_time)

    differences = [np.abs(mine - theirs) for mine, theirs in zip(ours, looped, strict=True)]
    return agrees("persons", max(difference.max() for difference in differences), allowed=0)


def _resampled(series: list[int]) -> Ints:
    """YEARS totals along the series, whose length depends on whether the database has a forecast."""
    positions = np.linspace(0, len(series) - 1, YEARS)
    return np.rint(np.interp(positions, np.arange(len(series)), series)).astype(np.int64)
