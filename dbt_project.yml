name: gepoc
version: "0.1.0"
profile: gepoc
require-dbt-version: ">=1.11.0"
asset-paths: [models/assets]

flags:
  send_anonymous_usage_stats: false
  # `dbt build --select +some_mart` runs only the tests whose inputs it builds.
  indirect_selection: buildable

vars:
  # `paper`, or `refined` for municipalities that age and grow, and for migration that fits the cohorts.
  method: paper
  # An official forecast variant such as `growth`, or a scenario from your assumptions file. `gepoc check` lists them.
  scenario: main
  # More scenarios to project beside the chosen one, such as `[growth, my_scenario]`. They need `method: refined`.
  further_scenarios: []
  # A year up to 2150: the last 1 January. It cuts the forecast short, or carries it on.
  horizon: null
  # A year: also estimate the observed years from then on as if they were unknown, and fill `backtest_errors`.
  backtest_from: null
  # A year: the validation's runs start on its 1 January, instead of the paper's 2000.
  simulate_from: null
  # Years that the mortality reference skips; the paper leaves out the pandemic.
  mortality_skip_years: [2020, 2021, 2022]

on-run-start:
  - "{{ land_raw_files() }}"
on-run-end:
  - "{{ record_what_was_built(results) }}"
  - "{{ publish_level_schemas() }}"
  - "{{ say_where_counts_end(results) }}"
  - "{{ say_if_synthetic(results) }}"

seeds:
  gepoc:
    +schema: seeds
    +docs:
      node_color: "#8d6e4a"

models:
  gepoc:
    staging:
      +schema: staging
      +docs:
        node_color: "#6b7785"
      +materialized: view
    intermediate:
      +schema: intermediate
      +docs:
        node_color: "#6a5acd"
      +materialized: table
      # Each subject has a tag, for its steps and its marts alike: `dbt build --select +tag:deaths`.
      # `by_scenario` marks all that `gepoc project` rebuilds.
      regions: {+tags: regions}
      counts: {+tags: counts}
      projection: {+tags: [projection, forecast, by_scenario]}
      forecast: {+tags: forecast}
      population: {+tags: population}
      births: {+tags: births}
      deaths: {+tags: deaths}
      internal_flows: {+tags: internal_flows}
      external_migration: {+tags: external_migration}
      internal_migration: {+tags: internal_migration}
      probabilities: {+tags: probabilities}
      balance: {+tags: balance}
      geography: {+tags: geography}
      provenance: {+tags: provenance}
      validation: {+tags: validation}
      planning: {+tags: planning}
      backtest:
        +tags: [backtest, validation]
        +enabled: "{{ (not not var('backtest_from', none)) | as_bool }}"
      refined:
        +tags: refined
        +enabled: "{{ (var('method', 'paper') != 'paper') | as_bool }}"
        +docs:
          node_color: "#2a9d8f"
        projection: {+tags: [projection, forecast, by_scenario]}
        population: {+tags: population}
        births: {+tags: births}
        deaths: {+tags: deaths}
        external_migration: {+tags: external_migration}
        internal_migration: {+tags: internal_migration}
        probabilities: {+tags: probabilities}
        provenance: {+tags: provenance}
        validation: {+tags: validation}
    marts:
      +docs:
        node_color: "#c0392b"
      +materialized: view
      +contract:
        enforced: true
      +persist_docs:
        relation: true
        columns: true
      regions: {+tags: regions}
      population: {+tags: population}
      births: {+tags: births}
      deaths: {+tags: deaths}
      external_migration: {+tags: external_migration}
      internal_migration: {+tags: internal_migration}
      probabilities: {+tags: probabilities}
      balance: {+tags: balance}
      geography: {+tags: geography}
      provenance: {+tags: provenance}
      validation: {+tags: validation}
      planning: {+tags: [planning, by_scenario]}
