"""Austria as a stock-and-flow model by sex and single age: python examples/stock_and_flow.py DATABASE"""

import argparse
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
from numpy.typing import NDArray

BySexAndAge = NDArray[np.float64]  # women and men, aged 0 to 100 and over
GIRLS_AND_BOYS = np.array([0.487, 0.513])


def read(database: duckdb.DuckDBPyConnection, mart: str, column: str, year: int) -> BySexAndAge:
    query = f"select sex, age, {column} as value from {mart} where region_level = 'country' and year = ?"
    rows = database.execute(query, [year]).df()
    if rows.empty or rows["value"].isna().any():
        raise ValueError(f"The mart {mart} lacks Austria's {column} in {year}.")
    cells = np.zeros((2, 101))
    cells[(rows["sex"] == "m").astype(int), rows["age"]] = rows["value"]
    return cells


def a_year_later(database: duckdb.DuckDBPyConnection, people: BySexAndAge, year: int) -> BySexAndAge:
    """Half a year of flows, then everybody's birthday and the births, then the other half."""
    birth, death, emigration = (
        read(database, "event_rates", rate, year) for rate in ("birth_rate", "death_rate", "emigration_rate")
    )
    staying = np.exp(-(death + emigration) / 2)
    arriving = read(database, "immigrants", "persons", year) / 2

    people = people * staying + arriving
    older = np.zeros_like(people)
    older[:, 1:] = people[:, :-1]
    older[:, -1] += people[:, -1]
    older[:, 0] = GIRLS_AND_BOYS * (birth * (people + older) / 2).sum()
    return older * staying + arriving


def follow(path: Path, first: int = 2002, last: int = 2022) -> pd.DataFrame:
    """The model's people on each 1 January, beside the warehouse's. It sees only the first year's population."""
    with duckdb.connect(path, read_only=True) as database:
        known = {year: read(database, "population", "persons", year) for year in range(first, last + 1)}
        model = {first: known[first]}
        for year in range(first, last):
            model[year + 1] = a_year_later(database, model[year], year)
    totals = pd.DataFrame(
        [(year, model[year].sum(), known[year].sum()) for year in known], columns=["year", "model", "population"]
    )
    return totals.assign(miss=totals["model"] / totals["population"] - 1)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("database", type=Path)
    try:
        result = follow(parser.parse_args().database)
    except (ValueError, duckdb.Error) as error:
        parser.error(str(error))
    print(result.to_string(index=False, float_format="{:,.0f}".format, formatters={"miss": "{:+.2%}".format}))
