"""What the indicators need of each region's people: its men, its broad ages and its median age."""

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.kernels.arrays import Floats
from python_udfs.project import MAX_AGE
from python_udfs.tables.frames import Column, Frame, Part, dense, stream

_MEASURES = ("persons", "men", "under_15", "from_65", "from_80", "median_age")
_SCHEMA = pa.schema(
    {"scenario": pa.string(), "year": pa.int16(), "region_code": pa.int32()} | dict.fromkeys(_MEASURES, pa.float64())
)


def median_age(by_age: Floats) -> Floats:
    """Of each row, with birthdays spread evenly over each year of age. NaN for nobody."""
    up_to = by_age.cumsum(axis=1)
    half = up_to[:, -1] / 2
    age = (up_to < half[:, None]).sum(axis=1)
    at_median = np.arange(len(by_age)), age
    past_half = np.divide(up_to[at_median] - half, by_age[at_median], out=np.full(len(half), np.nan), where=half > 0)
    median: Floats = age + 1 - past_half
    return median


def of_shared_years(cells: DuckDBPyRelation) -> pa.Table:
    """From a row for each year, region, sex and age."""
    parts: list[Part] = []
    for (year,) in cells.select("year").distinct().order("year").fetchall():
        rows = cells.filter(f"year = {year}").select("region_code, (sex = 'm')::int as sex, age, persons").fetchnumpy()
        codes, region = np.unique(rows["region_code"], return_inverse=True)
        people = dense([region, rows["sex"], rows["age"]], rows["persons"], (len(codes), 2, MAX_AGE + 1))
        parts.append({"scenario": None, "year": year, **_measured(codes, people)})
    return _table(parts)


def of_future_years(future: DuckDBPyRelation, group_members: DuckDBPyRelation) -> pa.Table:
    """From a row for each scenario, year, region and sex. The groups follow the regions."""
    members = Frame.fetch(group_members.select("group_code, region_code"), ["group_code", "region_code"])
    groups, starts = np.unique(members["group_code"], return_index=True)
    parts: list[Part] = []
    for key, rows in Frame.fetch_slices(future, ["scenario", "year"], ["region_code", "sex"]):
        codes, people = rows["region_code"][::2], rows["by_age"].reshape(-1, 2, MAX_AGE + 1)
        of_groups = np.add.reduceat(people[np.searchsorted(codes, members["region_code"])], starts)
        parts += [{**key, **_measured(codes, people)}, {**key, **_measured(groups, of_groups)}]
    return _table(parts)


def _measured(codes: Column, people: Floats) -> Part:
    """`people` is by region, sex and age, with the women first."""
    by_age = people.sum(axis=1)
    return {
        "region_code": codes,
        "persons": by_age.sum(axis=1),
        "men": people[:, 1].sum(axis=1),
        "under_15": by_age[:, :15].sum(axis=1),
        "from_65": by_age[:, 65:].sum(axis=1),
        "from_80": by_age[:, 80:].sum(axis=1),
        "median_age": median_age(by_age),
    }


def _table(parts: list[Part]) -> pa.Table:
    table = stream(_SCHEMA, parts).read_all()
    with_nulls = pa.array(table["median_age"].to_numpy(), from_pandas=True)
    return table.set_column(_SCHEMA.get_field_index("median_age"), "median_age", with_nulls)
