anchors:
  - &by_age {name: by_age, description: "{{ doc('by_age') }}"}
  - &iterations {name: iterations, description: "{{ doc('iterations') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &residual {name: residual, description: "{{ doc('residual') }}"}
  - &scenario {name: scenario, description: "{{ doc('scenario') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &status {name: status, description: "{{ doc('status') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_future_by_place_refined
    description: >
      One row per scenario, 1 January after the last count, region and sex: its people at each age, not rounded. The
      municipalities' cohorts age and are fitted to their shares of the state, where the paper's section 6.1 freezes
      them. Planned housing comes on top. Larger regions are their sums, and Vienna's registration districts are carried
      on within its districts.
    config:
      # `gepoc project` sets the variable, after deleting the scenarios that it renews. Any other run starts afresh.
      materialized: incremental
      incremental_strategy: append
      full_refresh: "{{ (not env_var('GEPOC_KEEP_PROJECTED', '')) | as_bool }}"
    columns: [*scenario, *year, *state_code, *region_code, *sex, *by_age, *status, *iterations, *residual]
    data_tests:
      - sums_match:
          name: projected_municipalities_sum_to_their_state
          arguments:
            of: list_sum(by_age)
            to: ref('int_future_by_state')
            by: [scenario, year, state_code, sex]
            all_years: true
            tolerance: 1.0e-4
          config: {where: region_code between 10000 and 99999}
