"""Starsim's million agent-years a second, for simulation.py. It runs in an environment of its own: AGENTS YEARS."""

import sys
import time

import numpy as np
import starsim as ss


class Marking(ss.Module):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        self.define_pars(chance=ss.bernoulli(p=0.01))
        self.define_states(ss.BoolState("is_marked"))

    def step(self) -> None:
        self.is_marked[self.pars.chance.filter()] = True


def speed(agents: int, years: int) -> float:
    """Crude rates, which are less work than ours by district, sex and age."""
    start = time.process_time()
    demographics = [ss.Births(birth_rate=ss.peryear(10)), ss.Deaths(death_rate=ss.peryear(10))]
    simulation = ss.Sim(n_agents=agents, dur=years - 1, dt=1, demographics=demographics, custom=Marking(), verbose=0)
    simulation.run()
    return float(np.sum(simulation.results.n_alive.values)) / (time.process_time() - start) / 1e6


if __name__ == "__main__":
    speed(1000, 3)  # so that compiling is not timed
    print(speed(*map(int, sys.argv[1:])))
