anchors:
  - &age {name: age, description: "{{ doc('age') }}"}
  - &arrivals {name: arrivals, description: "{{ doc('arrivals') }}"}
  - &births {name: births, description: "{{ doc('births') }}"}
  - &deaths {name: deaths, description: "{{ doc('deaths') }}"}
  - &destination_code {name: destination_code, description: "{{ doc('destination_code') }}"}
  - &destination_state {name: destination_state, description: "{{ doc('destination_state') }}"}
  - &emigrants {name: emigrants, description: "{{ doc('emigrants') }}"}
  - &fit_sex {name: fit_sex, description: "{{ doc('fit_sex') }}"}
  - &follows_cohorts {name: follows_cohorts, description: "{{ doc('follows_cohorts') }}"}
  - &immigrants {name: immigrants, description: "{{ doc('immigrants') }}"}
  - &iterations {name: iterations, description: "{{ doc('iterations') }}"}
  - &leavers {name: leavers, description: "{{ doc('leavers') }}"}
  - &miss_before_scaling {name: miss_before_scaling, description: "{{ doc('miss_before_scaling') }}"}
  - &origin_code {name: origin_code, description: "{{ doc('origin_code') }}"}
  - &origin_state {name: origin_state, description: "{{ doc('origin_state') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &population_end {name: population_end, description: "{{ doc('population_end') }}"}
  - &population_start {name: population_start, description: "{{ doc('population_start') }}"}
  - &published_age {name: published_age, description: "{{ doc('published_age') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &residual {name: residual, description: "{{ doc('residual') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &side {name: side, description: "{{ doc('side') }}"}
  - &state_arrivals {name: state_arrivals, description: "{{ doc('state_arrivals') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &state_leavers {name: state_leavers, description: "{{ doc('state_leavers') }}"}
  - &status {name: status, description: "{{ doc('status') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_district_cohorts
    description: >
      One row per year whose movers are fitted to the cohorts, district, sex and age: its population and events, its
      movers by the paper's section 6.8, and its state's refined movers.
    columns: [
      *year, *state_code, *region_code, *sex, *age, *published_age, *population_end, *population_start, *births,
      *deaths, *emigrants, *immigrants, *leavers, *arrivals, *state_leavers, *state_arrivals, *follows_cohorts
    ]

  - name: int_district_movers_fitted
    description: >
      One row per year whose movers are fitted to the cohorts, sex, side, district and age: the state's movers, shared
      out so that the districts' cohorts keep their balance (paper, section 3.4).
    columns: [
      *year, *fit_sex, *side, *region_code, *age, *persons, *status, *iterations, *residual, *miss_before_scaling
    ]

  - name: int_flows_by_district_refined
    description: >
      One row per year, origin and destination district, and sex: the moves of the paper's section 6.8.1. Where the
      movers are fitted to the cohorts, IPF brings the flows to the districts' new totals. Those between the states
      stay.
    columns: [
      *year, *origin_state, *destination_state, *origin_code, *destination_code, *sex, *persons, *status, *iterations,
      *residual, *miss_before_scaling
    ]
    data_tests:
      - sums_match:
          name: refined_district_flows_sum_to_the_states_flows
          arguments:
            to: ref('int_flows_spread_by_state')
            by: [year, origin_state, destination_state, sex]
      - sums_match:
          name: refined_counted_flows_pass_through_untouched
          arguments:
            to: ref('int_flows_observed_by_district')
            by: [year, origin_code, destination_code]

  - name: int_movers_age_margins_refined
    description: >
      One row per year, side, district, sex and age: leavers and arrivals, fitted to the districts' cohorts, or else by
      the paper's sections 6.8.2 and 6.8.3.
    columns: [*year, *side, *region_code, *sex, *age, *persons]
