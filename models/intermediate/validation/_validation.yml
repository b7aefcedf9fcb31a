models:
  - name: int_simulation_years
    description: One row per year that can be simulated, without and with internal migration between districts.

  - name: int_simulation_scenarios
    description: >
      One row per scenario that the data allow: the paper's years, or as many of them as follow one another.
      The var `simulate_from` sets another start.

  - name: int_expected_runs
    description: >
      One row per migration model, quantity, year, state, destination, sex and five-year class: the agent model's
      expected value, from the marts alone (paper, section 7).

  - name: int_expected_scenarios
    description: One row per scenario and such cell.

  - name: int_validation_counted
    description: "One row per quantity and year: its period, and which breakdowns a source counts."

  - name: int_validation_reference
    description: "One row per quantity, year and breakdown: what a simulation is compared with."
