anchors:
  - &age {name: age, description: "{{ doc('age') }}"}
  - &death_probability {name: death_probability, description: "{{ doc('death_probability') }}"}
  - &iterations {name: iterations, description: "{{ doc('iterations') }}"}
  - &life_expectancy {name: life_expectancy, description: "{{ doc('life_expectancy') }}"}
  - &mean_population {name: mean_population, description: "{{ doc('mean_population') }}"}
  - &miss_before_scaling {name: miss_before_scaling, description: "{{ doc('miss_before_scaling') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &reference {name: reference, description: "{{ doc('reference') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &residual {name: residual, description: "{{ doc('residual') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &status {name: status, description: "{{ doc('status') }}"}
  - &survivors {name: survivors, description: "{{ doc('survivors') }}"}
  - &total {name: total, description: "{{ doc('total') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_deaths_by_region
    description: >
      One row per year, district, state or country, sex and age: deaths (paper, section 6.3). Deaths are published only
      for the states, so each district is given its state's death rates.
    columns: [*year, *region_code, *sex, *age, *persons]

  - name: int_deaths_by_state
    description: >
      One row per year with a population, state, sex and age: deaths, counted, fitted to the official forecast (paper,
      section 6.3) or projected.
    columns: [*year, *state_code, *sex, *age, *persons]
    data_tests:
      - sums_match:
          name: deaths_sum_to_their_forecast
          arguments:
            to: ref('int_fit_totals')
            by: [year, state_code]
            to_where: flow = 'deaths'

  - name: int_deaths_fit_inputs
    description: >
      One row per year of the official forecast, state, sex and age: the mean population, the recent death probability,
      and the total and life expectancies to meet (paper, section 6.3).
    columns: [*year, *state_code, *sex, *age, *mean_population, *reference, *total, *life_expectancy]

  - name: int_deaths_fitted
    description: >
      One row per year of the official forecast, state, sex and age: deaths from the recent schedule, with six factors
      that meet the state's total and life expectancies (paper, section 6.3).
    config: {enabled: "{{ (var('method') == 'paper') | as_bool }}"} # nothing would read it
    columns: [*year, *state_code, *sex, *age, *persons, *status, *iterations, *residual, *miss_before_scaling]

  - name: int_life_tables
    description: >
      One row per year, district, state or country, sex and age: the period life table, computed as the publisher does
      (paper, section 3.3.4).
    columns: [*year, *region_code, *sex, *age, *death_probability, *survivors, *life_expectancy]

unit_tests:
  - name: districts_get_their_states_death_rates
    description: >
      At 50, the state's 8 deaths split 30 to 10. Nobody is 100, so that death follows all women, 30 to 10.
    model: int_deaths_by_region
    given:
      - input: ref('int_deaths_by_state')
        format: csv
        rows: |
          year,state_code,sex,age,persons
          2000,1,f,50,8
          2000,1,f,100,1
      - input: ref('int_mean_population')
        format: csv
        rows: |
          year,region_code,sex,age,mean_population
          2000,101,f,50,30
          2000,102,f,50,10
          2000,101,f,100,0
          2000,102,f,100,0
    expect:
      format: csv
      rows: |
        region_code,age,persons
        0,50,8
        1,50,8
        101,50,6
        102,50,2
        0,100,1
        1,100,1
        101,100,0.75
        102,100,0.25

  - name: the_life_table_tops_up_thin_ages_and_ends_in_a_geometric_series
    description: >
      Worked on paper. Austria has q = 40 / (80 + 20) = 0.4 at 100, where people live another 0.8 / 0.4 = 2 years. At
      that rate state 1 expects 10 deaths, so it is given 20 more among 40 more people: q = 40 / (60 + 20). State 2
      expects 30, and is left alone.
    model: int_life_tables
    overrides:
      vars: {method: paper}
    given:
      - input: ref('int_deaths_by_region')
        format: csv
        rows: |
          year,region_code,sex,age,persons
          2000,0,f,100,40
          2000,1,f,100,20
          2000,2,f,100,40
      - input: ref('int_mean_population')
        format: csv
        rows: |
          year,region_code,sex,age,mean_population
          2000,0,f,100,80
          2000,1,f,100,20
          2000,2,f,100,60
    expect:
      format: csv
      rows: |
        region_code,death_probability,life_expectancy
        0,0.4,2
        1,0.5,1.5
        2,0.5,1.5
