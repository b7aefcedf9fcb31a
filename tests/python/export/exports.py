"""Run `gepoc export`, and read what it wrote."""

import json
import shutil
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from io import StringIO
from pathlib import Path

import duckdb

from gepoc_warehouse.cli import main


@dataclass
class Export:
    folder: Path
    status: int
    output: str

    @property
    def package(self):
        return json.loads((self.folder / "datapackage.json").read_bytes())

    @property
    def resources(self):
        return {resource["name"]: resource for resource in self.package["resources"]}

    @property
    def levels(self):
        return {name: levels for name, item in self.resources.items() if (levels := item["gepoc"].get("region_levels"))}


def export(database, folder, options=""):
    output = StringIO()
    with redirect_stdout(output), redirect_stderr(output):
        try:
            status = main(["export", str(folder), "--database", str(database), *options.split()])
        except SystemExit as stop:
            status = stop.code
    return Export(folder, status, output.getvalue())


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def altered(warehouse, folder, *statements):
    """A copy of the warehouse, under the name that its views know it by."""
    copy = shutil.copyfile(warehouse.path, folder / "gepoc.duckdb")
    with duckdb.connect(copy) as connection:
        for statement in statements:
            connection.execute(statement)
    return copy


def replace_mart(name, query):
    return f"create table changed as {query}; drop view {name}; alter table changed rename to {name}"
