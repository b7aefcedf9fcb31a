anchors:
  - &age {name: age, description: "{{ doc('age') }}"}
  - &arrivals {name: arrivals, description: "{{ doc('arrivals') }}"}
  - &births {name: births, description: "{{ doc('births') }}"}
  - &deaths {name: deaths, description: "{{ doc('deaths') }}"}
  - &destination_code {name: destination_code, description: "{{ doc('destination_code') }}"}
  - &destination_district {name: destination_district, description: "{{ doc('destination_district') }}"}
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

  - name: int_moves_to_estates
    description: >
      One row per year in which the chosen scenario's estates fill up, and municipality of their states: the people whom
      it gains or gives by them. Without housing there are no rows.
    columns: [*year, *region_code, *persons]

  - name: int_flows_to_estates
    description: >
      One row per year, origin and destination municipality, and sex: the moves into a state in the years in which
      the chosen scenario's estates there fill up. Moves are redirected among a district's municipalities until each has
      its own gain or loss, so the flows between districts stay as they are. Without housing there are no rows.
    columns: [*year, *destination_district, *origin_code, *destination_code, *sex, *persons]
    data_tests:
      - unique_key:
          arguments:
            key: [year, origin_code, destination_code, sex]

unit_tests:
  - name: an_estate_draws_moves_from_the_rest_of_its_district
    description: >
      Of the year's 16 newcomers, 8 come from outside the district, and the pattern has given 4 of those to the estate's
      municipality. The other 12 are redirected.
    model: int_flows_to_estates
    given:
      - input: ref('int_moves_to_estates')
        rows: [{year: 2028, region_code: 10101, persons: 16}, {year: 2028, region_code: 10102, persons: -8}]
      - input: ref('int_flows_pattern_years')
        rows: [{year: 2028, pattern_id: 1}, {year: 2029, pattern_id: 1}]
      - input: ref('int_flows_by_district_refined')
        format: sql
        rows: >
          select year, origin_code, destination_code, 'f' as sex, persons::double as persons
          from (values (102, 101, 64), (101, 102, 32)) as flows (origin_code, destination_code, persons),
          range(2028, 2030) as years (year)
      - input: ref('int_flows_municipal_shares')
        format: sql
        rows: >
          select *, 1 as pattern_id, 'f' as sex, origin_code // 100 as origin_district,
          destination_code // 100 as destination_district
          from (values (10201, 10101, 0.5), (10201, 10102, 0.5), (10102, 10201, 1))
          as shares (origin_code, destination_code, share)
    expect:
      rows:
        - {year: 2028, origin_code: 10201, destination_code: 10101, persons: 44}
        - {year: 2028, origin_code: 10201, destination_code: 10102, persons: 20}
