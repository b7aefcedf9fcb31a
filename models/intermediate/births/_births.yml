anchors:
  - &age {name: age, description: "{{ doc('age') }}"}
  - &iterations {name: iterations, description: "{{ doc('iterations') }}"}
  - &mean_age_at_childbearing {name: mean_age_at_childbearing, description: "{{ doc('mean_age_at_childbearing') }}"}
  - &mean_population {name: mean_population, description: "{{ doc('mean_population') }}"}
  - &miss_before_scaling {name: miss_before_scaling, description: "{{ doc('miss_before_scaling') }}"}
  - &past_births {name: past_births, description: "{{ doc('past_births') }}"}
  - &past_women {name: past_women, description: "{{ doc('past_women') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &reference {name: reference, description: "{{ doc('reference') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &residual {name: residual, description: "{{ doc('residual') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &status {name: status, description: "{{ doc('status') }}"}
  - &total {name: total, description: "{{ doc('total') }}"}
  - &total_fertility_rate {name: total_fertility_rate, description: "{{ doc('total_fertility_rate') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_births_by_mother_by_region
    description: >
      One row per year, district, state or country, and mother's age: births (paper, section 6.2.1). Births are
      published only for the states, so each district is given its state's birth rates.
    columns: [*year, *region_code, *sex, *age, *persons]

  - name: int_births_by_mother_by_state
    description: >
      One row per year, state and mother's age: births, counted, fitted to the official forecast (paper, section 6.2.1)
      or projected.
    columns: [*year, *state_code, *sex, *age, *persons]
    data_tests:
      - sums_match:
          name: fitted_births_sum_to_their_totals
          arguments:
            to: ref('int_fit_totals')
            by: [year, state_code]
            to_where: flow = 'births'

  - name: int_births_by_region
    description: >
      One row per year, district, state or country, and sex of the child: births (paper, section 6.2.3). A district has
      its state's share of boys.
    columns: [*year, *region_code, *sex, *persons]

  - name: int_births_by_state
    description: >
      One row per year, state and sex of the child: births as counted or projected, or the official forecast's total
      split by the share of boys (paper, section 6.2.3).
    columns: [*year, *state_code, *sex, *persons]
    data_tests:
      - sums_match:
          name: births_sum_to_their_forecast
          arguments:
            to: ref('int_fit_totals')
            by: [year, state_code]
            to_where: flow = 'births'

  - name: int_births_fit_inputs
    description: >
      One row per year of the official forecast, state and fertile age: the women, the recent birth rate, and the total
      and mean age to meet (paper, section 6.2.1).
    columns: [
      *year, *state_code, *sex, *age, *mean_population, *past_births, *past_women, *reference, *total,
      *mean_age_at_childbearing
    ]

  - name: int_births_fitted
    description: >
      One row per year of the official forecast, state and mother's age: births from a bell curve that meets the state's
      total and mean age at childbearing (paper, section 6.2.1).
    config: {enabled: "{{ (var('method') == 'paper') | as_bool }}"} # nothing would read it
    columns: [*year, *state_code, *sex, *age, *persons, *status, *iterations, *residual, *miss_before_scaling]

  - name: int_fertility_indicators
    description: >
      One row per year and district, state or country with births: the total fertility rate and the mean age at
      childbearing (paper, section 3.3.2).
    columns: [*year, *region_code, *total_fertility_rate, *mean_age_at_childbearing]
