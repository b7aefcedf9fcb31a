anchors:
  - &age {name: age, description: "{{ doc('age') }}"}
  - &age_from {name: age_from, description: "{{ doc('age_from') }}"}
  - &ages {name: ages, description: "{{ doc('ages') }}"}
  - &below_age {name: below_age, description: "{{ doc('below_age') }}"}
  - &births {name: births, description: "{{ doc('births') }}"}
  - &counted {name: counted, description: "{{ doc('counted') }}"}
  - &deaths {name: deaths, description: "{{ doc('deaths') }}"}
  - &direction {name: direction, description: "{{ doc('direction') }}"}
  - &emigration {name: emigration, description: "{{ doc('emigration') }}"}
  - &estimate {name: estimate, description: "{{ doc('estimate') }}"}
  - &flow {name: flow, description: "{{ doc('flow') }}"}
  - &generation {name: generation, description: "{{ doc('generation') }}"}
  - &has_ages {name: has_ages, description: "{{ doc('has_ages') }}"}
  - &high {name: high, description: "{{ doc('high') }}"}
  - &immigration {name: immigration, description: "{{ doc('immigration') }}"}
  - &is_given {name: is_given, description: "{{ doc('is_given') }}"}
  - &is_skipped {name: is_skipped, description: "{{ doc('is_skipped') }}"}
  - &iterations {name: iterations, description: "{{ doc('iterations') }}"}
  - &life_expectancy {name: life_expectancy, description: "{{ doc('life_expectancy') }}"}
  - &low {name: low, description: "{{ doc('low') }}"}
  - &male_birth_probability {name: male_birth_probability, description: "{{ doc('male_birth_probability') }}"}
  - &mean_age_at_childbearing {name: mean_age_at_childbearing, description: "{{ doc('mean_age_at_childbearing') }}"}
  - &mean_population {name: mean_population, description: "{{ doc('mean_population') }}"}
  - &method {name: method, description: "{{ doc('method') }}"}
  - &miss {name: miss, description: "{{ doc('miss') }}"}
  - &miss_before_scaling {name: miss_before_scaling, description: "{{ doc('miss_before_scaling') }}"}
  - &mobility {name: mobility, description: "{{ doc('mobility') }}"}
  - &no_change {name: no_change, description: "{{ doc('no_change') }}"}
  - &past_births {name: past_births, description: "{{ doc('past_births') }}"}
  - &past_women {name: past_women, description: "{{ doc('past_women') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &place {name: place, description: "{{ doc('place') }}"}
  - &quantity {name: quantity, description: "{{ doc('quantity') }}"}
  - &reference {name: reference, description: "{{ doc('reference') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &residual {name: residual, description: "{{ doc('residual') }}"}
  - &runs_backwards {name: runs_backwards, description: "{{ doc('runs_backwards') }}"}
  - &scenario {name: scenario, description: "{{ doc('scenario') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &share {name: share, description: "{{ doc('share') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &status {name: status, description: "{{ doc('status') }}"}
  - &straight_line {name: straight_line, description: "{{ doc('straight_line') }}"}
  - &target {name: target, description: "{{ doc('target') }}"}
  - &total {name: total, description: "{{ doc('total') }}"}
  - &value {name: value, description: "{{ doc('value') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}
  - &years_ahead {name: years_ahead, description: "{{ doc('years_ahead') }}"}
  - &years_from_count {name: years_from_count, description: "{{ doc('years_from_count') }}"}

models:
  - name: int_backtest_births_inputs
    description: >
      One row per tested year, state and fertile age: what a fit of births takes (paper, section 6.2.1), with the rates
      of the years before the test.
    columns: [
      *year, *state_code, *sex, *age, *mean_population, *past_births, *past_women, *reference, *total,
      *mean_age_at_childbearing
    ]

  - name: int_backtest_cells
    description: >
      One row per method, tested year with counted ages, municipality, sex and five-year age class: the estimate of the
      paper's section 6.1 or of the refined method, beside the count.
    columns: [*method, *year, *state_code, *region_code, *sex, *age_from, *persons, *counted]

  - name: int_backtest_counts
    description: >
      One row per year from the var `backtest_from` on and municipality: its counted total, against which the estimates
      of the paper's section 6.1 and of the refined method are tested.
    columns: [*year, *state_code, *region_code, *persons, *has_ages]

  - name: int_backtest_deaths_history
    description: >
      One row per recent year before the test, state, sex and age: the deaths and the mean population from which the
      refined method takes its trend, in place of the three years of the paper's section 6.3.
    columns: [*year, *state_code, *sex, *age, *mean_population, *deaths]

  - name: int_backtest_deaths_inputs
    description: >
      One row per tested year, state, sex and age: what a fit of deaths takes (paper, section 6.3), with the
      probabilities of the years before the test.
    columns: [*year, *state_code, *sex, *age, *mean_population, *reference, *total, *life_expectancy]

  - name: int_backtest_events
    description: >
      One row per observed year from the var `backtest_from` on, state and flow: the births or deaths that the fits of
      the paper's sections 6.2.1 and 6.3 must spread, as if their ages were unknown.
    columns: [*year, *state_code, *flow, *persons]

  - name: int_backtest_fits
    description: >
      One row per flow, method, tested year, state, sex and age: births and deaths, fitted as a forecast's would be
      (paper, sections 6.2.1 and 6.3).
    columns: [
      *flow, *method, *year, *state_code, *sex, *age, *persons, *status, *iterations, *residual, *miss_before_scaling
    ]
    data_tests:
      - sums_match:
          name: tested_fits_sum_to_their_totals
          arguments:
            to: "(select *, unnest(['paper', 'refined']) as method from {{ ref('int_backtest_events') }})"
            by: [flow, method, year, state_code]
            all_years: true

  - name: int_backtest_forecast
    description: >
      One row per tested year and municipality: its total as the refined method would have forecast it by `trend`, with
      its interval, and as two plain rivals would have. Unlike the paper's section 7, nothing later is given.
    columns: [*year, *region_code, *years_ahead, *persons, *low, *high, *no_change, *straight_line]

  - name: int_backtest_history
    description: >
      One row per year before a backtest's start, state, sex and age: what a projection learns its rates from (paper,
      sections 6.2 and 6.3). The open class of deaths and the share of boys come from these years alone too.
    columns: [
      *year, *state_code, *sex, *age, *births, *deaths, *mobility, *immigration, *emigration, *male_birth_probability,
      *is_skipped
    ]

  - name: int_backtest_misses
    description: >
      One row per quantity, method and tested cell: its count, and by how much the estimate misses it (paper, section
      7).
    columns: [*method, *quantity, *state_code, *ages, *counted, *miss]

  - name: int_backtest_paths
    description: >
      One row per tested year, state or country, and direction: the scenario `trend` and its paths, from the last 1
      January before the var `backtest_from` and nothing later. It stands in for the forecast of the paper's section
      5.1.
    columns: [*scenario, *year, *state_code, *direction, *below_age]

  - name: int_backtest_places
    description: >
      One row per method, tested year, municipality, sex and five-year age class: its people, from the counts before the
      var `backtest_from` alone (paper, section 6.1, and the refined method). Empty if no ages were counted before then.
    columns: [*method, *year, *region_code, *sex, *age_from, *persons]

  - name: int_backtest_projection
    description: >
      One row per state, sex and age: its people on the last 1 January of the workbooks, projected from the var
      `backtest_from` by the projection that stands in for the forecast of the paper's section 5.1.
    columns: [*year, *state_code, *sex, *age, *persons]

  - name: int_backtest_shares
    description: >
      One row per year and municipality: its share of the state, as the refined method would carry it from the counts
      before the var `backtest_from`. The paper's section 6.1 freezes it.
    columns: [*year, *state_code, *region_code, *share, *years_from_count, *runs_backwards, *estimate]

  - name: int_backtest_targets
    description: >
      One row per year from the var `backtest_from` on, state and indicator: the fertility, life expectancy and net
      migration that really followed, for our projection to meet in place of the forecast of the paper's section 5.1.
    columns: [*scenario, *year, *region_code, *target, *value, *is_given, *place, *generation]

  - name: int_backtest_totals
    description: >
      One row per method, tested year and municipality: its estimated total with an interval, beside the count. If no
      ages were counted before the test, the paper's section 6.1 is stood in for by frozen shares of the totals.
    columns: [*method, *year, *state_code, *region_code, *years_from_count, *persons, *low, *high, *counted]
