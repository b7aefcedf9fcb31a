"""An infection in Graz, with and without a vaccination campaign: python examples/infection.py DATABASE PLOT.png

All parameters of the disease and the vaccine are MADE UP. They describe no real illness.
"""

import sys
from collections.abc import Mapping
from typing import ClassVar

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from gepoc_warehouse.agents import Module, People, Simulation

SUSCEPTIBLE, ILL, IMMUNE = range(3)


class Infection(Module):
    """Within a district, everybody meets everybody alike. It needs daily steps."""

    attributes: ClassVar = {"stage": SUSCEPTIBLE}
    infections_a_day, days_ill, deadliness = 0.25, 7, 20

    def enter(self, people: People, how: str) -> None:
        if how == "start":
            people["stage"] = np.where(people.random("first cases") < 0.001, ILL, SUSCEPTIBLE)

    def step(self, people: People) -> None:
        stage = people["stage"]
        is_ill = stage == ILL
        risk = 1 - np.exp(-self.infections_a_day * people.district_mean(is_ill))
        stage[(stage == SUSCEPTIBLE) & (people.random("infection") < risk)] = ILL
        stage[is_ill & (people.random("recovery") < 1 / self.days_ill)] = IMMUNE
        people.record("ill", is_ill)

    def chances(self, people: People) -> Mapping[str, ArrayLike]:
        return {"death": np.where(people["stage"] == ILL, self.deadliness, 1)}


class Vaccination(Module):
    """From February, 2% of the people over 50 become immune each day."""

    def step(self, people: People) -> None:
        if people.date.month > 1:
            is_due = (people.age >= 50) & (people["stage"] == SUSCEPTIBLE)
            people["stage"][is_due & (people.random("vaccination") < 0.02)] = IMMUNE


def compare(database: str, plot: str, scale: float = 0.1, seeds: int = 3) -> pd.DataFrame:
    """Plots the ill, and returns each seed's deaths without and with the campaign."""
    simulation = Simulation(database, 2019, 2020, within="Graz", scale=scale, step="daily")
    figure, deaths = Figure(figsize=(8, 4), layout="constrained"), pd.DataFrame()
    axes = figure.subplots()
    cases: dict[str, list[Module]] = {"no campaign": [Infection()], "campaign": [Infection(), Vaccination()]}
    for seed in range(seeds):
        for colour, (label, modules) in enumerate(cases.items()):
            result = simulation.run(*modules, seed=seed)
            axes.plot(result.records["date"], result.records["value"], f"C{colour}", label=None if seed else label)
            deaths.loc[seed, label] = result.census.query("quantity == 'deaths'")["persons"].sum()
    data = "synthetic" if simulation.is_synthetic else "published"
    axes.set(title=f"A made-up infection in Graz, on {data} population data", ylabel="People who are ill")
    axes.legend()
    figure.savefig(plot)
    return deaths


if __name__ == "__main__":
    print(compare(sys.argv[1], sys.argv[2]).rename_axis(index="seed", columns="Deaths"))
