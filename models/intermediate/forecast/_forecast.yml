anchors:
  - &age {name: age, description: "{{ doc('age') }}"}
  - &flow {name: flow, description: "{{ doc('flow') }}"}
  - &is_projected {name: is_projected, description: "{{ doc('is_projected') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &source {name: source, description: "{{ doc('source') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_fit_totals
    description: >
      One row per year of the official forecast, state and flow: the births or deaths that a fit must spread over the
      ages (paper, sections 6.2.1 and 6.3).
    columns: [*year, *state_code, *flow, *persons]

  - name: int_forecast_movement
    description: >
      One row per year before the horizon, state and flow: births, deaths and migrants in the chosen scenario, from the
      official forecast (paper, section 5.1) or else from our own projection.
    columns: [*year, *state_code, *flow, *persons, *is_projected]

  - name: int_population_years
    description: >
      One row per year whose population on 1 January is known, with its best source (paper, section 6.1). Municipal
      counts go before the states' counts, those before counts without ages, and those before the chosen scenario.
    columns: [*year, *source]

  - name: int_projected_events
    description: >
      One row per year after the workbooks that does not follow the official forecast (paper, section 5.1), state, flow,
      sex and age: our projection's events. They add up along its cohorts, so the marts take them as they are. Births by
      the child's sex and moves between the states have no age.
    columns: [*year, *state_code, *flow, *sex, *age, *persons]
