"""From tables to arrays, against SQL and plain Python."""

import duckdb
import numpy as np
import pyarrow as pa
import pytest

from python_udfs.enums import with_enums
from python_udfs.tables import frames
from python_udfs.tables.frames import Frame


@pytest.mark.parametrize("rows", [0, 1, 7, 5000])
@pytest.mark.parametrize("batch_rows", [3, 1000, 10_000])
def test_slices_are_whole_wherever_a_batch_ends(monkeypatch, rows, batch_rows):
    monkeypatch.setattr(frames, "_BATCH_ROWS", batch_rows)
    query = "select range % 7 as year, if(range % 3 = 0, 'origin', 'destination') as side, -range as age"
    with duckdb.connect() as connection:
        cells = connection.sql(f"{query} from range({rows})")
        found = [(key, each["age"].tolist()) for key, each in Frame.fetch_slices(cells, ["side", "year"], ["age"])]
        grouped = cells.aggregate("side, year, list(age order by age)").order("side, year").fetchall()
    assert found == [({"side": side, "year": year}, ages) for side, year, ages in grouped]


@pytest.mark.parametrize("seed", range(10))
def test_an_axis_numbers_the_combinations_in_order(seed):
    random = np.random.default_rng(seed)
    columns = {
        "close": random.integers(-3, 9, 200, dtype=np.int16),
        "far": random.choice(np.array([-30_000, 0, 30_000], np.int16), 200),
        "text": random.choice(["f", "m", "all"], 200),
        "letter": random.choice(["f", "m"], 200),
    }
    names = random.permutation(list(columns))[: 1 + seed % 4].tolist()
    index, distinct = Frame(columns).axis(names)
    rows = list(zip(*(columns[name] for name in names), strict=True))
    combinations = list(zip(*distinct.columns.values(), strict=True))
    assert combinations == sorted(set(rows))
    assert [combinations[at] for at in index] == rows


@pytest.mark.parametrize("sexes", [[], ["m"], ["m", "f", "m"], ["m", "all", "f"]])
def test_enums_come_back_as_their_texts_in_the_same_order(sexes):
    with duckdb.connect() as connection:
        stored = with_enums(connection, pa.table({"sex": pa.array(sexes, pa.string())}))
        assert str(stored.types[0]).startswith("ENUM")
        assert Frame.fetch(stored, ["sex"])["sex"].tolist() == sorted(sexes)
