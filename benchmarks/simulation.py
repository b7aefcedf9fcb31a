"""One run of SC2 with every resident as an agent, on one core: python benchmarks/simulation.py DATABASE."""

import resource
import sys
import time
from pathlib import Path

import numpy as np

from gepoc_warehouse.database import connect
from gepoc_warehouse.simulator import Settings
from gepoc_warehouse.simulator.loading import load
from gepoc_warehouse.simulator.run import run_model

YEARS = 20


def main(database: Path) -> None:
    with connect(database) as connection:
        query = "select first_year from intermediate.int_simulation_scenarios where scenario = 'SC2'"
        [(start,)] = connection.execute(query).fetchall()
        model = load(connection, Settings("SC2", start_year=start, end_year=start + YEARS)).model

    wall, processor = time.perf_counter(), time.process_time()
    outcome = run_model(model, np.random.SeedSequence(0))
    wall, processor = time.perf_counter() - wall, time.process_time() - processor

    agents = [census.counts["population"].sum() for census in [outcome.at_start, *outcome.censuses]]
    print(f"{agents[0]:,.0f} to {agents[-1]:,.0f} agents, {YEARS} years in {wall:.1f} s")
    print(f"{np.trapezoid(agents) / processor / 1e6:.1f} million agent-years per second of processor time")
    print(f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20:.2f} GB at the peak")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
