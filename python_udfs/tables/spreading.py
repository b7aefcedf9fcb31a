"""Spread whole-numbered totals over finer cells (the paper's one-sided disaggregation)."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.kernels.arrays import Floats, Ints, ratio
from python_udfs.kernels.huntington_hill import huntington_hill
from python_udfs.kernels.migrant_ages import at_totals_by_sex
from python_udfs.kernels.rounding import round_table
from python_udfs.tables.frames import Frame, Key, Part, dense, describe, schema_of, stream_from_workers

# From totals (year, column) and weights (cell, column) to persons (year, cell, column).
Rule = Callable[[Floats, Floats], Ints]


def by_huntington_hill(totals: Floats, weights: Floats) -> Ints:
    """Apportion each total on its own."""
    columns = [huntington_hill(weights[:, index], totals[:, index]) for index in range(totals.shape[1])]
    return np.stack(columns, axis=2)


def with_both_margins(totals: Floats, weights: Floats) -> Ints:
    """Round a year's totals together, so that each cell also gets its share of all of them."""
    shares = ratio(weights, weights.sum(axis=0))
    return np.stack([round_table(shares * of_year) for of_year in totals])


def with_even_children(totals: Floats, weights: Floats) -> Ints:
    """For totals by sex, and weights by single age and sex. The adults take up what the sexes differ by."""
    return np.stack([round_table(at_totals_by_sex(weights.T, of_year).T) for of_year in totals])


def spread(
    totals: DuckDBPyRelation,
    weights: DuckDBPyRelation,
    *,
    by: Sequence[str],
    across: Sequence[str],
    over: Sequence[str],
    rule: Rule,
) -> pa.Table:
    """Spread `totals.persons` over the cells `over`, in proportion to `weights.weight`.

    Both tables carry the columns `by`, which name a slice, and `across`, which name the totals
    within it. `totals` also has a `year`; `weights` serve all the years of their slice. A total
    whose own weights are all zero follows the slice's weights summed `across`.
    """
    kept = list(dict.fromkeys(["year", *by, *across]))
    schema = pa.schema([*schema_of(totals, kept), *schema_of(weights, over, persons=pa.int32())])
    waiting = {tuple(key.values()): (key, amounts) for key, amounts in Frame.fetch(totals, by).slices(by)}

    def slices() -> Iterator[tuple[Key, Frame, Frame | None]]:
        """The weights run to millions of rows, so they are not all held at once."""
        for key, pattern in Frame.fetch_slices(weights, by, []):
            if own := waiting.pop(tuple(key.values()), None):
                yield *own, pattern
        yield from ((key, amounts, None) for key, amounts in waiting.values())

    def spread_slice(key: Key, amounts: Frame, pattern: Frame | None) -> Iterator[Part]:
        if pattern is not None and pattern["weight"].any():
            yield key | _spread_slice(amounts, pattern, across, over, rule)
        elif amounts["persons"].any():
            raise ValueError(f"{describe(key)}: no weights to spread {amounts['persons'].sum()} persons by")

    return stream_from_workers(schema, spread_slice, slices(), per_bundle=12).read_all()


def _spread_slice(
    amounts: Frame, pattern: Frame, across: Sequence[str], over: Sequence[str], rule: Rule
) -> dict[str, Any]:
    year_index, years = amounts.axis(["year"])
    cell_index, cells = pattern.axis(over)
    column_index, columns = amounts.stacked_on(pattern, across).axis(across)

    totals = dense([year_index, column_index[: len(amounts)]], amounts["persons"], [len(years), len(columns)])
    weights = dense([cell_index, column_index[len(amounts) :]], pattern["weight"], [len(cells), len(columns)])
    weights[:, weights.sum(axis=0) == 0] = weights.sum(axis=1, keepdims=True)

    persons = rule(totals, weights)
    is_kept = persons > 0
    labels = {
        name: np.broadcast_to(np.expand_dims(values, others), persons.shape)[is_kept]
        for axis, others in ((years, (1, 2)), (cells, (0, 2)), (columns, (0, 1)))
        for name, values in axis.columns.items()
    }
    return labels | {"persons": persons[is_kept]}
