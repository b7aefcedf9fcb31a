anchors:
  - &age {name: age, description: "{{ doc('age') }}"}
  - &age_from {name: age_from, description: "{{ doc('age_from') }}"}
  - &age_to {name: age_to, description: "{{ doc('age_to') }}"}
  - &flow {name: flow, description: "{{ doc('flow') }}"}
  - &indicator {name: indicator, description: "{{ doc('indicator') }}"}
  - &is_reference {name: is_reference, description: "{{ doc('is_reference') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &purpose {name: purpose, description: "{{ doc('purpose') }}"}
  - &recency {name: recency, description: "{{ doc('recency') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &scenario {name: scenario, description: "{{ doc('scenario') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &source {name: source, description: "{{ doc('source') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &value {name: value, description: "{{ doc('value') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_fit_indicators
    description: >
      One row per purpose, fitted year, state and indicator: the published life expectancy or mean age at childbearing
      (paper, sections 6.2.1 and 6.3). A state without a value of its own takes the country's.
    columns: [*purpose, *year, *state_code, *indicator, *sex, *age, *value]

  - name: int_fit_past_years
    description: >
      One row per purpose, flow and observed year before the first fitted one, ranked from the latest (paper, sections
      6.2.1 and 6.3). The three latest give the reference schedule that a fit starts from.
    columns: [*purpose, *flow, *year, *recency, *is_reference]

  - name: int_fit_targets
    description: >
      One row per purpose, fitted year, state and indicator: the value that a fit aims at (paper, sections 6.2.1 and
      6.3). Unlike the paper, we replace a series of whole numbers by the smoothest one that rounds to it.
    columns: [*purpose, *year, *state_code, *indicator, *sex, *age, *value]

  - name: int_fit_totals
    description: >
      One row per purpose, year, state and flow: the births or deaths that a fit must spread over the ages (paper,
      sections 6.2.1 and 6.3). The purpose is `forecast`, or `backtest` for observed years that are fitted as if their
      ages were unknown.
    columns: [*purpose, *year, *state_code, *flow, *persons]

  - name: int_forecast_indicators
    description: >
      One row per year, state or country, and indicator: life expectancy and fertility in the chosen forecast variant
      (paper, section 5.1).
    columns: [*year, *region_code, *indicator, *sex, *age, *value]

  - name: int_forecast_movement
    description: >
      One row per year, state and flow: births, deaths and migrants in the chosen forecast variant (paper, section 5.1).
    columns: [*year, *state_code, *flow, *persons]

  - name: int_forecast_population
    description: >
      One row per year, state, sex and age class: people on 1 January in the chosen forecast variant (paper, section
      5.1).
    columns: [*year, *state_code, *sex, *age_from, *age_to, *persons]

  - name: int_population_years
    description: >
      One row per year whose population on 1 January is known, with its best source (paper, section 6.1). Municipal
      counts go before the states' counts, and those before the forecast, whose own past is not used.
    columns: [*year, *source]

  - name: int_scenario
    description: >
      One row: the name of the forecast variant that the var `scenario` chooses (paper, section 5.1).
    columns: [*scenario]
