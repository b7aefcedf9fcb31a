"""Long tables to arrays and back, always in key order, so that results never depend on row order."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import islice, pairwise
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyRelation
from numpy.typing import NDArray

from python_udfs.kernels.arrays import Floats, Ints
from python_udfs.workers import WORKERS

Column = NDArray[Any]
Key = dict[str, Any]
Part = Mapping[str, Any]

# Slices go to the workers in so many bundles, since thousands of small messages would cost more than the work.
_BUNDLES = 40
_BATCH_ROWS = 200_000


class Frame:
    """Columns of equal length. Lighter than a DataFrame, since models walk thousands of slices."""

    def __init__(self, columns: Mapping[str, Column]) -> None:
        self.columns = dict(columns)

    @classmethod
    def fetch(cls, relation: DuckDBPyRelation, order_by: Sequence[str]) -> "Frame":
        return cls._of(relation.order(", ".join(order_by)).to_arrow_table())

    @classmethod
    def fetch_slices(
        cls, relation: DuckDBPyRelation, by: Sequence[str], then_by: Sequence[str]
    ) -> Iterator[tuple[Key, "Frame"]]:
        """The `slices` of `fetch`, with only a few in memory at a time. The connection is busy until the last."""
        last: tuple[Key, Frame] | None = None
        for batch in filter(len, relation.order(", ".join([*by, *then_by])).to_arrow_reader(_BATCH_ROWS)):
            rows = cls._of(pa.table(batch))
            *whole, last = (last[1].stacked_on(rows, batch.schema.names) if last else rows).slices(by)
            yield from whole
        if last:
            yield last

    @classmethod
    def _of(cls, table: pa.Table) -> "Frame":
        return cls({name: _to_numpy(table[name]) for name in table.column_names})

    def __getitem__(self, name: str) -> Column:
        return self.columns[name]

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())))

    def take(self, rows: slice | Column) -> "Frame":
        return Frame({name: column[rows] for name, column in self.columns.items()})

    def slices(self, by: Sequence[str]) -> Iterator[tuple[Key, "Frame"]]:
        """Each run of equal values in `by`, which must lead the frame's order."""
        if not len(self):
            return
        changes = np.zeros(len(self) - 1, dtype=np.bool_)
        for name in by:
            changes |= self[name][1:] != self[name][:-1]
        for start, stop in pairwise([0, *(np.flatnonzero(changes) + 1).tolist(), len(self)]):
            yield {name: self[name][start].item() for name in by}, self.take(slice(start, stop))

    def axis(self, names: Sequence[str]) -> tuple[Ints, "Frame"]:
        """Number the distinct combinations of `names` in ascending order; also return them."""
        distinct, codes = zip(*(np.unique(self[name], return_inverse=True) for name in names), strict=True)
        shape = [len(values) for values in distinct]
        combinations, index = np.unique(np.ravel_multi_index(codes, shape), return_inverse=True)
        positions = np.unravel_index(combinations, shape)
        return index, Frame({name: values[at] for name, values, at in zip(names, distinct, positions, strict=True)})

    def stacked_on(self, other: "Frame", names: Sequence[str]) -> "Frame":
        return Frame({name: np.concatenate([self[name], other[name]]) for name in names})


def _to_numpy(column: pa.ChunkedArray) -> Column:
    if pa.types.is_string(column.type) or pa.types.is_large_string(column.type) or pa.types.is_dictionary(column.type):
        encoded = pc.dictionary_encode(column).combine_chunks()
        places = encoded.indices.to_numpy()
        held = np.bincount(places, minlength=len(encoded.dictionary)) > 0  # an ENUM's other values would widen the text
        labels = [label if is_held else "" for label, is_held in zip(encoded.dictionary.to_pylist(), held, strict=True)]
        texts: Column = np.array(labels, dtype=np.str_).take(places)
        return texts
    if pa.types.is_fixed_size_list(column.type):
        rows: Column = pc.list_flatten(column).to_numpy().reshape(-1, column.type.list_size)
        return rows
    values: Column = column.to_numpy()
    return values


def dense(indices: Sequence[Ints], values: Column, shape: Sequence[int]) -> Floats:
    """Add `values` into an array of zeros."""
    flat = np.ravel_multi_index(tuple(indices), tuple(shape))
    return np.bincount(flat, values, int(np.prod(shape))).astype(np.float64, copy=False).reshape(shape)


def describe(key: Key) -> str:
    return ", ".join(f"{name} {value}" for name, value in key.items())


def schema_of(relation: DuckDBPyRelation, names: Sequence[str], **added: pa.DataType) -> pa.Schema:
    """The types of the relation's columns `names`, with ENUMs as text, followed by the columns `added`."""
    known = relation.limit(0).to_arrow_table().schema
    kinds = {field.name: pa.string() if pa.types.is_dictionary(field.type) else field.type for field in known}
    return pa.schema({name: kinds[name] for name in names} | added)


def stream(schema: pa.Schema, parts: Iterable[Part]) -> pa.RecordBatchReader:
    """Hand `parts` to DuckDB one at a time. A column may be a scalar in all of them, which stands for a constant."""
    return pa.RecordBatchReader.from_batches(schema, (_to_batch(schema, [part]) for part in parts))


def stream_from_workers(
    schema: pa.Schema,
    work: Callable[..., Iterable[Part]],
    tasks: Iterable[tuple[Any, ...]],
    per_bundle: int = 0,
    *,
    suits_threads: bool = False,
) -> pa.RecordBatchReader:
    """Like `stream`, with the parts that `work(*task)` gives for each of `tasks`, computed on all cores.

    With `per_bundle`, the tasks need not be counted, and are taken only as the workers get to them.
    """
    if not per_bundle:
        tasks = list(tasks)
        per_bundle = len(tasks) // _BUNDLES + 1
    waiting = iter(tasks)
    bundles = iter(lambda: list(islice(waiting, per_bundle)), [])
    batches = WORKERS.map(partial(_work_through, schema, work), bundles, suits_threads)
    return pa.RecordBatchReader.from_batches(schema, batches)


def _work_through(
    schema: pa.Schema, work: Callable[..., Iterable[Part]], tasks: Iterable[tuple[Any, ...]]
) -> pa.RecordBatch:
    return _to_batch(schema, [part for task in tasks for part in work(*task)])


def _to_batch(schema: pa.Schema, parts: Sequence[Part]) -> pa.RecordBatch:
    lengths = [max((len(each) for each in part.values() if isinstance(each, np.ndarray)), default=1) for part in parts]

    def column(field: pa.Field) -> pa.Array:
        values = [part[field.name] for part in parts]
        if not parts:
            return pa.array([], field.type)
        if pa.types.is_fixed_size_list(field.type):
            return pa.FixedSizeListArray.from_arrays(np.concatenate(values).ravel(), type=field.type)
        if isinstance(values[0], np.ndarray):
            return pa.array(np.concatenate(values), field.type)
        return pa.concat_arrays(list(map(pa.repeat, pa.array(values, field.type), lengths)))

    return pa.record_batch([column(field) for field in schema], schema)
