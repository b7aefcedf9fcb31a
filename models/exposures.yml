anchors:
  - &owner
    name: gepoc-warehouse

exposures:
  - name: parameter_export
    label: gepoc export
    type: application
    owner: *owner
    description: >
      Parameter files as Parquet or CSV with a Frictionless data package: by default those of the paper's scenario
      SC2, and on request any mart by year and region.
    depends_on:
      - ref('assumptions')
      - ref('birth_probabilities')
      - ref('births')
      - ref('births_by_mother')
      - ref('death_probabilities')
      - ref('deaths')
      - ref('emigrants')
      - ref('emigration_alignment')
      - ref('emigration_probabilities')
      - ref('event_rates')
      - ref('fertility_indicators')
      - ref('immigrants')
      - ref('internal_age_factors')
      - ref('internal_emigrants')
      - ref('internal_emigration_probabilities')
      - ref('internal_flow_factors')
      - ref('internal_immigrants')
      - ref('internal_migrants')
      - ref('interregional_flows')
      - ref('life_tables')
      - ref('local_counts')
      - ref('mean_population')
      - ref('migration_adjustments')
      - ref('model_constants')
      - ref('population')
      - ref('population_balance')
      - ref('population_intervals')
      - ref('population_grid')
      - ref('provenance')
      - ref('region_borders')
      - ref('regions')
      - ref('source_files')

  - name: simulator
    label: gepoc simulate
    type: application
    owner: *owner
    description: >
      The agent-based model, which makes the paper's test runs on the parameters and compares them with the statistics.
    depends_on:
      - ref('birth_probabilities')
      - ref('death_probabilities')
      - ref('emigration_probabilities')
      - ref('immigrants')
      - ref('int_simulation_years')
      - ref('int_validation_reference')
      - ref('internal_age_factors')
      - ref('internal_emigration_probabilities')
      - ref('internal_flow_factors')
      - ref('internal_immigrants')
      - ref('interregional_flows')
      - ref('model_constants')
      - ref('population')
      - ref('population_grid')
      - ref('region_borders')
      - ref('region_levels')
      - ref('regions')
      - ref('simulation_scenarios')

  - name: report
    label: gepoc report
    type: dashboard
    owner: *owner
    description: >
      One HTML file with pyramids, series, maps, validation errors beside the paper's, the backtest, the
      scenarios side by side, and provenance.
    depends_on:
      - ref('assumptions')
      - ref('assumptions_by_scenario')
      - ref('backtest_errors')
      - ref('backtest_forecast')
      - ref('backtest_population')
      - ref('birth_probabilities')
      - ref('births')
      - ref('deaths')
      - ref('emigrants')
      - ref('emigration_alignment')
      - ref('fertility_indicators')
      - ref('fit_diagnostics')
      - ref('immigrants')
      - ref('internal_emigrants')
      - ref('internal_immigrants')
      - ref('interregional_flows')
      - ref('life_tables')
      - ref('migration_adjustments')
      - ref('model_constants')
      - ref('population')
      - ref('population_by_scenario')
      - ref('provenance')
      - ref('region_borders')
      - ref('regions')
      - ref('scenario_years')
      - ref('scenarios')
      - ref('source_files')
      - ref('validation_errors')
      - ref('validation_series')

  - name: population_tables
    label: Tables
    type: application
    owner: *owner
    description: "`gepoc table` and `gepoc_warehouse.population_table`, and a planner's own queries."
    depends_on:
      - ref('assumptions_by_scenario')
      - ref('households')
      - ref('households_of_areas')
      - ref('indicators')
      - ref('population_by_age_group')
      - ref('population_by_scenario')
      - ref('population_change')
      - ref('population_of_areas')
      - ref('region_groups')
      - ref('regions')
      - ref('scenario_years')
      - ref('scenarios')
      - ref('source_files')

  - name: point_functions
    label: Point functions
    type: application
    owner: *owner
    description: >
      `sample_points` and `locate_points` in `gepoc_warehouse.points` draw homes in a region and find a point's region.
    depends_on:
      - ref('population_grid')
      - ref('region_borders')
      - ref('regions')

  - name: place
    label: gepoc place
    type: application
    owner: *owner
    description: >
      One municipality, district or state at a glance, in the terminal or as one HTML page.
    depends_on:
      - ref('births')
      - ref('deaths')
      - ref('dwelling_sizes')
      - ref('emigrants')
      - ref('federal_states')
      - ref('households_of_areas')
      - ref('immigrants')
      - ref('int_scenarios')
      - ref('interregional_flows')
      - ref('local_counts')
      - ref('model_constants')
      - ref('population')
      - ref('population_by_scenario')
      - ref('population_change')
      - ref('population_intervals')
      - ref('provenance')
      - ref('region_borders')
      - ref('region_levels')
      - ref('regions')
      - ref('scenario_years')
      - ref('scenarios')
      - ref('source_files')

  - name: assumptions_template
    label: gepoc assumptions
    type: application
    owner: *owner
    description: >
      An assumptions file to start from, with the figures of the scenario `trend` and a low and a high variant.
    depends_on:
      - ref('trend_assumptions')

  - name: sql_clients
    label: SQL clients
    type: analysis
    owner: *owner
    description: >
      Any DuckDB client can ask for the people of any area and range of ages, with their interval.
    depends_on:
      - ref('households_of_areas')
      - ref('planned_housing')
      - ref('population_by_age_group')
      - ref('population_change')
      - ref('population_of_areas')
      - ref('projection_rates')
