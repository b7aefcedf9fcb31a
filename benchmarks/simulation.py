"""The agents on one core, with one for every resident: python benchmarks/simulation.py DATABASE [STARSIM_PYTHON].

It times SC2, and then births and deaths with one attribute. With a Python that has Starsim, that does the same.
"""

import resource
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path
from typing import ClassVar

import numpy as np

from gepoc_warehouse.agents import Module, People
from gepoc_warehouse.database import connect
from gepoc_warehouse.simulator import Settings
from gepoc_warehouse.simulator.loading import load
from gepoc_warehouse.simulator.model import Cells, Inputs, Model, Trial
from gepoc_warehouse.simulator.run import run_model

YEARS = 20
AGENTS_BESIDE_STARSIM = 2_000_000


class Marking(Module):
    """As in starsim_peer.py: each year, one agent in a hundred gets a mark."""

    attributes: ClassVar = {"is_marked": False}

    def step(self, people: People) -> None:
        people["is_marked"] |= people.random("mark") < 0.01
        people.record("marked", people["is_marked"])


def speed(label: str, model: Model, trial: Trial) -> float:
    start = time.process_time()
    outcome = run_model(model, trial)
    seconds = time.process_time() - start
    agents = [census.counts["population"].sum() * model.scale for census in [outcome.at_start, *outcome.censuses]]
    millions = float(np.trapezoid(agents)) / seconds / 1e6
    print(f"{label}: {agents[0]:,.0f} agents, {YEARS} years, {seconds:.1f} s, {millions:.1f} million agent-years/s")
    return millions


def main(database: Path, starsim_python: str | None = None) -> None:
    with connect(database) as connection:
        query = "select first_year from intermediate.int_simulation_scenarios where scenario = 'SC2'"
        [(start,)] = connection.execute(query).fetchall()
        model = load(connection, Settings("SC2", start_year=start, end_year=start + YEARS)).model
    speed("SC2", model, Trial(0))
    print(f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20:.2f} GB at the peak")

    nobody = Cells(*(column[:0] for column in model.residents))
    closed = [
        Inputs(replace(year, emigration=0 * year.emigration, move=0 * year.move), nobody) for year, *_ in model.years
    ]
    scale = AGENTS_BESIDE_STARSIM / model.residents.persons.sum()
    ours = speed("Births, deaths, one attribute", replace(model, years=closed, scale=scale), Trial(0, 0, (Marking,)))
    if starsim_python:
        peer = [
            starsim_python,
            str(Path(__file__).with_name("starsim_peer.py")),
            str(AGENTS_BESIDE_STARSIM),
            str(YEARS),
        ]
        theirs = float(subprocess.check_output(peer, text=True).split()[-1])
        print(f"Starsim: {theirs:.1f} million agent-years a second. We are {ours / theirs:.1f} times as fast.")


if __name__ == "__main__":
    main(Path(sys.argv[1]), *sys.argv[2:])
