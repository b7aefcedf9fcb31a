"""Run the product as its users do, and query what it built."""

import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import duckdb

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(sys.executable).parent


def run(program, *arguments, cwd, **environment):
    clean = {name: value for name, value in os.environ.items() if not name.startswith(("GEPOC_", "DBT_"))}
    command = [BIN / program, *map(str, arguments)]
    return subprocess.run(command, cwd=cwd, env=clean | environment, capture_output=True, text=True)


def gepoc(*arguments, cwd, **environment):
    return run("gepoc", *arguments, cwd=cwd, **environment)


def dbt(*arguments, database, **environment):
    scratch = str(database.parent / "dbt")
    paths = {"GEPOC_DATABASE": str(database), "DBT_TARGET_PATH": scratch, "DBT_LOG_PATH": scratch}
    return run("dbt", *arguments, cwd=ROOT, **paths, **environment)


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


def succeeded(result):
    assert result.returncode == 0, result.stdout[-4000:] + result.stderr[-4000:]
    return result.stdout


def build_warehouse(folder, *arguments):
    """`gepoc build` in `folder`. It runs every dbt data test, so a build that returns has passed them."""
    return Warehouse(folder / "gepoc.duckdb", succeeded(gepoc("build", *arguments, cwd=folder)))


def span(first, last):
    return list(range(first, last + 1))
