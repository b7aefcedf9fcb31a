"""Run the product as its users do, and query what it built."""

import os
import subprocess
import sys
import tomllib
from dataclasses import dataclass
from pathlib import Path

import duckdb
import yaml

from gepoc_warehouse.bookkeeping.landing import RAW_TABLES
from gepoc_warehouse.bookkeeping.relation_record import claim, seal, sort_out
from gepoc_warehouse.dbt_process.runner import run_on

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(sys.executable).parent
PINNED = tomllib.loads(Path(__file__).with_name("pinned_figures.toml").read_text())
# Most tests need only a few forecast years. In `make test`, only `sample` reaches the end of its forecast.
SHORT_HORIZON = 2032
WITH_WORKERS = {"GEPOC_WORKERS": "2"}


def run(program, *arguments, cwd, **environment):
    clean = {name: value for name, value in os.environ.items() if not name.startswith(("GEPOC_", "DBT_"))}
    clean["GEPOC_WORKERS"] = "0"
    command = [BIN / program, *map(str, arguments)]
    return subprocess.run(command, cwd=cwd, env=clean | environment, capture_output=True, text=True)


def gepoc(*arguments, cwd, **environment):
    return run("gepoc", *arguments, cwd=cwd, **environment)


def dbt(*arguments, database, **environment):
    scratch = str(database.parent / "dbt")
    paths = {"GEPOC_DATABASE": str(database), "DBT_TARGET_PATH": scratch, "DBT_LOG_PATH": scratch}
    return run("dbt", *arguments, cwd=ROOT, **paths, DBT_LOG_LEVEL_FILE="none", **environment)


def dbt_beside(database, arguments, variables, **environment):
    """As the commands run it, which is with a kept parse. Returns what dbt said."""
    events = []
    has_passed = run_on(database, arguments, variables, environment, events.append)
    assert has_passed, "\n".join(event["info"]["msg"] for event in events if event["info"]["level"] == "error")
    return "\n".join(event["info"]["msg"] for event in events)


@dataclass
class Warehouse:
    path: Path
    output: str = ""

    def frame(self, query, *parameters):
        with duckdb.connect(self.path, read_only=True) as connection:
            return connection.execute(query, parameters).df()

    def rows(self, query, *parameters):
        with duckdb.connect(self.path, read_only=True) as connection:
            return connection.execute(query, parameters).fetchall()

    def column(self, query, *parameters):
        return [value for (value,) in self.rows(query, *parameters)]

    def value(self, query, *parameters):
        [value] = self.column(query, *parameters)
        return value

    def years(self, mart, level="country"):
        return self.column(f"select distinct year from {mart} where region_level = ? order by 1", level)

    def copy_raw_tables_to(self, other):
        with duckdb.connect(other.path) as connection:
            connection.execute(f"attach '{self.path}' as landed (read_only); create schema raw")
            for name in RAW_TABLES:
                connection.execute(f"create table raw.{name} as from landed.raw.{name}")

    def rests_on(self, inputs, years):
        """Whether a fit's reference is made of exactly these years, as the marts show them."""
        own, mart, made = ("past_births", "births_by_mother", "sum(persons)")
        if "deaths" in inputs:
            own, mart, made = ("reference", "life_tables", "avg(death_probability)")
        where = "region_id = 'AT-9' and region_level = 'federalstates' and list_contains(?, year)"
        expected = self.value(f"select {made} from {mart} where {where} and age between 15 and 49", years)
        found = self.value(
            f"""
            select {"avg" if "deaths" in inputs else "sum"}({own}) from intermediate.{inputs}
            where state_code = 9 and age between 15 and 49 and year = (select min(year) from intermediate.{inputs})
            """
        )
        return abs(found / expected - 1) < 1e-9

    def worst_error(self, scenario, period, by_state_and_age=False):
        """Of the simulated population in any year: the country's total, or each state's 20-year age groups."""
        query = """
            select max(greatest(-e_min, e_max)) from validation_errors
            where scenario = $1 and period = $2 and quantity = 'population' and sex = 'all'
                and (region_id <> 'AT') = $3 and (age_group <> 'all') = $3
        """
        return self.value(query, scenario, period, by_state_and_age)


def as_if_built(database, script):
    """A small database, all of which gepoc takes for its own work."""
    with duckdb.connect() as connection:
        connection.execute(f"attach '{database}' as made; use made; create schema if not exists raw; {script}")
        connection.execute("create table if not exists raw.landing (fingerprint text)")
        claim(connection, [])
        unknown = sort_out(connection)[1]
        connection.executemany("insert into raw.relations values (?, ?, ?, null)", list(unknown))
        seal(connection)
    return database


def pretend(connection, mart, query):
    """A temporary view hides the mart of its name."""
    [(database,)] = connection.sql("select current_database()").fetchall()
    connection.execute(f"create temp view {mart} as {query.replace('MARTS', f'{database}.main')}")


def succeeded(result):
    assert result.returncode == 0, result.stdout[-4000:] + result.stderr[-4000:]
    return result.stdout


def build_warehouse(folder, *arguments, program="gepoc", **environment):
    """`gepoc build` in `folder`. It runs every dbt data test, so a build that returns has passed them."""
    return Warehouse(folder / "gepoc.duckdb", succeeded(run(program, "build", *arguments, cwd=folder, **environment)))


def build_part(folder, files, variables, *selection, with_data_tests=False):
    """Only the selected models and what they need. `files` is a folder, or a warehouse that read one."""
    part = Warehouse(folder / "gepoc.duckdb")
    if isinstance(files, Warehouse):
        files.copy_raw_tables_to(part)
    raw = "" if isinstance(files, Warehouse) else str(files)
    left_out = ["unit_test"] if with_data_tests else ["unit_test", "test"]
    arguments = ["build", "--no-write-json", "--select", *(f"+{name}" for name in selection)]
    arguments += [f"--exclude-resource-type={kind}" for kind in left_out]
    dbt_beside(part.path, arguments, yaml.safe_load(f"{{{variables}}}"), GEPOC_RAW_DIR=raw)
    return part


def span(first, last):
    return list(range(first, last + 1))
