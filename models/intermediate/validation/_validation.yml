anchors:
  - &age {name: age, description: "{{ doc('age') }}"}
  - &age_group {name: age_group, description: "{{ doc('age_group') }}"}
  - &destination_code {name: destination_code, description: "{{ doc('destination_code') }}"}
  - &destination_id {name: destination_id, description: "{{ doc('destination_id') }}"}
  - &first_year {name: first_year, description: "{{ doc('first_year') }}"}
  - &has_age {name: has_age, description: "{{ doc('has_age') }}"}
  - &has_sex {name: has_sex, description: "{{ doc('has_sex') }}"}
  - &has_total {name: has_total, description: "{{ doc('has_total') }}"}
  - &is_counted {name: is_counted, description: "{{ doc('is_counted') }}"}
  - &last_year {name: last_year, description: "{{ doc('last_year') }}"}
  - &migration_model {name: migration_model, description: "{{ doc('migration_model') }}"}
  - &period {name: period, description: "{{ doc('period') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &quantity {name: quantity, description: "{{ doc('quantity') }}"}
  - &region_id {name: region_id, description: "{{ doc('region_id') }}"}
  - &scale {name: scale, description: "{{ doc('scale') }}"}
  - &scenario {name: scenario, description: "{{ doc('scenario') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &steps_per_year {name: steps_per_year, description: "{{ doc('steps_per_year') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_expected_runs
    description: >
      One row per migration model, start, quantity, year, state, destination, sex and five-year class: the agent model's
      expected count, from the marts alone (paper, section 7).
    columns: [*migration_model, *first_year, *quantity, *year, *state_code, *destination_code, *sex, *age, *persons]

  - name: int_simulation_scenarios
    description: >
      One row per validation scenario that the data allow: the paper's years (section 7), or as many of them as follow
      one another. The var `simulate_from` sets another start.
    columns: [*scenario, *migration_model, *steps_per_year, *scale, *first_year, *last_year]

  - name: int_validation_counted
    description: >
      One row per quantity and year: whether it is observed or forecast, and which of its breakdowns by state stand in a
      source and are not just our estimate (paper, section 7).
    columns: [*quantity, *year, *period, *has_total, *has_sex, *has_age]

  - name: int_validation_reference
    description: >
      One row per quantity, year and breakdown: what a simulation is compared with (paper, section 7). These are the
      states' marts, which tests hold equal to the sources wherever those count.
    columns: [*quantity, *period, *year, *region_id, *destination_id, *sex, *age_group, *persons, *is_counted]
