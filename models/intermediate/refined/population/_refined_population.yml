anchors:
  - &by_age {name: by_age, description: "{{ doc('by_age') }}"}
  - &scenario {name: scenario, description: "{{ doc('scenario') }}"}
  - &whole_by_age {name: whole_by_age, description: "{{ doc('whole_by_age') }}"}
  - &estimate {name: estimate, description: "{{ doc('estimate') }}"}
  - &expected {name: expected, description: "{{ doc('expected') }}"}
  - &iterations {name: iterations, description: "{{ doc('iterations') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &residual {name: residual, description: "{{ doc('residual') }}"}
  - &runs_backwards {name: runs_backwards, description: "{{ doc('runs_backwards') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &status {name: status, description: "{{ doc('status') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}
  - &years_from_count {name: years_from_count, description: "{{ doc('years_from_count') }}"}

models:
  - name: int_municipal_totals_expected_refined
    description: >
      One row per year and municipality: the total that the refined method aims at, in place of the paper's section 6.1.
      With only one counted year there is no trend, and the totals are left to the cohorts. Housing moves them too.
    columns: [*year, *state_code, *region_code, *years_from_count, *runs_backwards, *estimate, *expected]

  - name: int_people_refined
    description: >
      The store of people: one row per scenario, year, region of any size and sex, with the ages as a list. The past
      stands once, without a scenario. The municipalities' cohorts age and are fitted to their shares of the state, where
      the paper's section 6.1 freezes them. Planned housing comes on top. Vienna's registration districts meet the
      city's register, and are carried on within its districts. Only the chosen scenario's future is also rounded.
    config: {materialized: by_scenario, tags: by_scenario}
    columns: [*scenario, *year, *state_code, *region_code, *sex, *whole_by_age, *by_age, *status, *iterations, *residual]
    data_tests:
      - unique_key: {arguments: {key: [scenario, year, region_code, sex]}}
      - holds: {arguments: {condition: "least(list_min(whole_by_age), list_min(by_age)) >= 0"}}
