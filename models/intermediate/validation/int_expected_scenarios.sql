-- One row per validation scenario and cell of its expected run, for the years that the scenario covers (paper,
-- section 7).
-- A smaller scale has the same expected value, so SC7 is left to the agents.

{{ config(materialized='view') }}

{{ runs_of_scenarios(ref('int_expected_runs'), ref('int_simulation_scenarios')) }}
