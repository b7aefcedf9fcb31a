"""The tables of a study: each run's census, their means, and the errors against the reference."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import jinja2
import numpy as np
import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyConnection

from gepoc_warehouse.simulator.model import Model, Outcome
from python_udfs.project import PROJECT_DIR
from python_udfs.simulation.census import STATE_COLUMNS, rows_by_state, year_of
from python_udfs.simulation.marts import DISTRICTS
from python_udfs.simulation.parameters import SEXES
from python_udfs.tables.frames import stream

CENSUS_SCHEMA = pa.schema(
    {
        "run": pa.int32(),
        "quantity": pa.string(),
        "year": pa.int16(),
        "region_level": pa.string(),
        "region_id": pa.string(),
        "sex": pa.string(),
        "age": pa.int16(),
        "persons": pa.float64(),
    }
)

# A run without a row counts 0. Means and standard errors are of the runs' sums, so totals get their own rows.
_MEANS = """
    with sums as (
        select
            run, quantity, year,
            case
                when grouping(region_id) = 0 then region_level
                when grouping(state) = 0 then 'federalstates'
                else 'country'
            end as level,
            coalesce(region_id, 'AT-' || state, 'AT') as id,
            coalesce(sex, 'all') as sex_label,
            coalesce(age::varchar, 'all') as age_label,
            sum(persons) as persons
        from (select *, region_id[1] as state from read_parquet($census) where quantity = $quantity)
        group by run, quantity, year, region_level, rollup (state, region_id), rollup (sex, age)
        -- A region that runs alone has no figure for anything larger.
        having grouping(region_id) = 0 or $region = 'AT' or id = $region
    )
    select
        quantity, year, level as region_level, id as region_id, sex_label as sex, age_label as age,
        sum(persons order by run) / $runs as mean,
        sqrt(
            (sum(persons ** 2 order by run) - $runs * mean ** 2).greatest(0) / nullif($runs - 1, 0) / $runs
        ) as standard_error
    from sums
    group by quantity, year, level, id, sex_label, age_label
    order by quantity, year, level, id, sex_label, try_cast(age_label as integer)
"""


def census_table(run: int, outcome: Outcome, model: Model) -> pa.Table:
    return stream(CENSUS_SCHEMA, _census_rows(run, outcome, model)).read_all()


def _census_rows(run: int, outcome: Outcome, model: Model) -> Iterator[dict[str, Any]]:
    for year, census in enumerate([outcome.at_start, *outcome.censuses], start=model.first_year - 1):
        for quantity, counts in census.counts.items():
            sex, district, age = np.nonzero(counts)
            yield {
                "run": run,
                "quantity": quantity,
                "year": year_of(quantity, year),
                "region_level": DISTRICTS,
                "region_id": model.district_ids[district],
                "sex": SEXES[sex],
                "age": age,
                "persons": counts[sex, district, age],
            }


def records_frame(outcome: Outcome, model: Model) -> pd.DataFrame:
    keys = pd.DataFrame(list(outcome.records), columns=["module", "name", "date"]).astype({"module": str, "name": str})
    keys["date"] = keys["date"].to_numpy(np.int64).astype("datetime64[D]")
    rows = keys.merge(pd.DataFrame({"region_id": model.district_ids[model.inside]}), how="cross")
    return rows.assign(value=np.ravel(list(outcome.records.values())))


def mean_records(runs: list[pd.DataFrame], region_id: str) -> pa.Table:
    """By district, and for the whole of a larger region. A run that did not record a figure counts 0."""
    key = ["module", "name", "date", "region_id"]
    rows = pd.concat(runs, keys=range(len(runs)), names=["run"]).reset_index("run")
    rows = pd.concat([rows, rows[rows["region_id"] != region_id].assign(region_id=region_id)])
    by_run = rows.groupby([*key, "run"])["value"].sum().unstack().reindex(columns=range(len(runs))).fillna(0)
    found = pd.DataFrame({"mean": by_run.mean(axis=1), "standard_error": by_run.sem(axis=1)}).reset_index()
    table = pa.Table.from_pandas(found, preserve_index=False)
    return table.set_column(2, "date", table["date"].cast(pa.date32())).replace_schema_metadata()


def state_table(outcome: Outcome, model: Model) -> pa.Table:
    years = enumerate(outcome.censuses, start=model.first_year)
    parts = (rows for year, census in years for rows in rows_by_state(census, year, model.state_of_district))
    return stream(pa.schema(STATE_COLUMNS), parts).read_all()


def means(connection: DuckDBPyConnection, census: Path, runs: int, region_id: str) -> pa.Table:
    quantities = connection.execute(
        "select distinct quantity from read_parquet(?) order by 1", [str(census)]
    ).fetchall()
    tables = [
        connection.sql(
            _MEANS, params={"census": str(census), "runs": runs, "quantity": quantity, "region": region_id}
        ).to_arrow_table()
        for (quantity,) in quantities or [("population",)]
    ]
    return pa.concat_tables(tables)


def errors(connection: DuckDBPyConnection, scenario: str, runs: list[pa.Table]) -> pa.Table:
    """The mean of the runs, through the same SQL as the mart `validation_errors`."""
    source = "".join(
        (PROJECT_DIR / "macros" / name).read_text("utf-8") for name in ("age_groups.sql", "validation.sql")
    )
    macros: Any = jinja2.Template(source).module
    connection.register("runs", pa.concat_tables(runs))
    query = f"""
        with cells as (select ?::varchar as scenario, * replace (persons / ? as persons) from runs),
        series as ({macros.validation_series("cells", "intermediate.int_validation_reference")})
        {macros.validation_errors("series")}
    """
    return connection.sql(query, params=[scenario, len(runs)]).to_arrow_table()
