anchors:
  - &age {name: age, description: "{{ doc('age') }}"}
  - &flow {name: flow, description: "{{ doc('flow') }}"}
  - &indicator {name: indicator, description: "{{ doc('indicator') }}"}
  - &is_reference {name: is_reference, description: "{{ doc('is_reference') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &purpose {name: purpose, description: "{{ doc('purpose') }}"}
  - &recency {name: recency, description: "{{ doc('recency') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &source {name: source, description: "{{ doc('source') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &value {name: value, description: "{{ doc('value') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_fit_past_years
    description: >
      One row per purpose, flow and observed year before the first fitted one, ranked from the latest (paper, sections
      6.2.1 and 6.3). The three latest give the reference schedule that a fit starts from.
    columns: [*purpose, *flow, *year, *recency, *is_reference]

  - name: int_fit_targets
    description: >
      One row per purpose, fitted year, state and indicator: the life expectancy or mean age at childbearing to aim at
      (paper, sections 6.2.1 and 6.3). A state without a value of its own takes the country's.
    columns: [*purpose, *year, *state_code, *indicator, *sex, *age, *value]

  - name: int_fit_totals
    description: >
      One row per purpose, year, state and flow: the births or deaths that a fit must spread over the ages (paper,
      sections 6.2.1 and 6.3). The purpose is `forecast`, or `backtest` for observed years that are fitted as if their
      ages were unknown.
    columns: [*purpose, *year, *state_code, *flow, *persons]

  - name: int_forecast_movement
    description: >
      One row per year before the horizon, state and flow: births, deaths and migrants in the chosen scenario, from the
      official forecast (paper, section 5.1) or else from our own projection.
    columns: [*year, *state_code, *flow, *persons]

  - name: int_population_years
    description: >
      One row per year whose population on 1 January is known, with its best source (paper, section 6.1). Municipal
      counts go before the states' counts, and those before the chosen scenario.
    columns: [*year, *source]

  - name: int_projected_events
    description: >
      One row per year of the chosen scenario that has no official forecast (paper, section 5.1), state, flow, sex and
      age: our projection's events. They add up along its cohorts, so the marts take them as they are. Births by the
      child's sex and moves between the states have no age.
    columns: []
