"""`dbt build` at the root, with no step before it. This is also where the dbt unit tests run."""

import shutil

import duckdb
import pytest
from builds import SHORT_HORIZON, Warehouse, dbt

pytestmark = pytest.mark.builds

# A probability is the mean of two years, so the horizon changes the last of them.
SHARED_YEARS = f"where year < {SHORT_HORIZON - 1}"


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    """One model at a time and without workers, as on a single core."""
    database = tmp_path_factory.mktemp("plain") / "plain.duckdb"
    result = dbt("build", "--threads", "1", "--vars", f"horizon: {SHORT_HORIZON}", database=database)
    assert result.returncode == 0, result.stdout.partition("Finished running")[2]
    assert "WARNING" not in result.stdout.partition("Found ")[0]  # of the parse
    return Warehouse(database, result.stdout)


def test_says_that_the_sample_is_synthetic(plain):
    assert "synthetic" in plain.output
    assert plain.value("select is_synthetic from model_constants")


@pytest.mark.parametrize("rows", [f"population {SHARED_YEARS}", f"immigrants {SHARED_YEARS}", "regions"])
def test_two_builds_give_identical_integer_marts(plain, sample, rows):
    query = f"select count(*), sum(hash(cells)) from (from {rows}) as cells"
    assert plain.rows(query) == sample.rows(query)


@pytest.mark.parametrize(
    ("mart", "value"),
    [
        ("birth_probabilities", "probability"),
        ("death_probabilities", "probability"),
        ("internal_immigrants", "persons"),
        ("validation_series", "simulated"),
    ],
)
def test_fits_do_not_depend_on_the_number_of_cores(plain, sample, mart, value):
    query = f"select sum({value} * (hash(*columns('^(year|region_id|sex|age)$')) % 997)) from {mart} {SHARED_YEARS}"
    assert plain.value(query) == pytest.approx(sample.value(query), rel=1e-9)


def test_every_mart_column_is_described(plain):
    query = "select table_name, column_name from duckdb_columns() where schema_name = 'main' and not internal"
    assert plain.rows(f"{query} and coalesce(comment, '') = ''") == []


@pytest.mark.parametrize("column", ["sex", "side"])
def test_sql_and_python_store_the_same_enum_and_marts_give_text(plain, column):
    query = "select distinct data_type from duckdb_columns() where column_name = ?"
    assert len(plain.column(f"{query} and data_type like 'ENUM%'", column)) == 1
    assert plain.column(f"{query} and schema_name = 'main'", column) == ["VARCHAR"]


def test_marts_answer_under_another_name_in_a_bare_client(plain, tmp_path):
    copy = shutil.copy(plain.path, tmp_path / "moved.duckdb")
    marts = plain.column("select table_name from information_schema.tables where table_schema = 'main'")
    with duckdb.connect() as connection:
        connection.execute(f"attach '{copy}' as other (read_only)")
        assert connection.sql("select tags['storage_version'] from duckdb_databases()").fetchall().count(("v1.2.0+",))
        for mart in marts:
            connection.execute(f"from other.{mart} limit 1").fetchall()
    assert len(marts) >= 16
