anchors:
  - &age {name: age, description: "{{ doc('age') }}"}
  - &age_block {name: age_block, description: "{{ doc('age_block') }}"}
  - &age_class {name: age_class, description: "{{ doc('age_class') }}"}
  - &country_age_total {name: country_age_total, description: "{{ doc('country_age_total') }}"}
  - &flow {name: flow, description: "{{ doc('flow') }}"}
  - &has_ages {name: has_ages, description: "{{ doc('has_ages') }}"}
  - &has_municipalities {name: has_municipalities, description: "{{ doc('has_municipalities') }}"}
  - &has_states {name: has_states, description: "{{ doc('has_states') }}"}
  - &is_forecast {name: is_forecast, description: "{{ doc('is_forecast') }}"}
  - &is_projected {name: is_projected, description: "{{ doc('is_projected') }}"}
  - &iterations {name: iterations, description: "{{ doc('iterations') }}"}
  - &miss_before_scaling {name: miss_before_scaling, description: "{{ doc('miss_before_scaling') }}"}
  - &municipality_code {name: municipality_code, description: "{{ doc('municipality_code') }}"}
  - &pattern_id {name: pattern_id, description: "{{ doc('pattern_id') }}"}
  - &pattern_year {name: pattern_year, description: "{{ doc('pattern_year') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &population_year {name: population_year, description: "{{ doc('population_year') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &residual {name: residual, description: "{{ doc('residual') }}"}
  - &seed {name: seed, description: "{{ doc('seed') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &share {name: share, description: "{{ doc('share') }}"}
  - &shortfall {name: shortfall, description: "{{ doc('shortfall') }}"}
  - &state_class_total {name: state_class_total, description: "{{ doc('state_class_total') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &state_sex_total {name: state_sex_total, description: "{{ doc('state_sex_total') }}"}
  - &state_weight {name: state_weight, description: "{{ doc('state_weight') }}"}
  - &status {name: status, description: "{{ doc('status') }}"}
  - &weight {name: weight, description: "{{ doc('weight') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_emigrant_age_weights
    description: >
      One row per year that has only totals of migrants, state, sex and age: the emigrants of the nearest counted years,
      by which the state's total is split (paper, section 6.4, steps 3 and 4).
    columns: [*year, *pattern_id, *state_code, *sex, *age, *weight]

  - name: int_emigrant_shares
    description: >
      One row per pattern, municipality, sex and age: its share of the state's emigrants of that sex and age in the
      pattern's counted years (paper, section 6.4, steps 3 and 4).
    columns: [*pattern_id, *state_code, *region_code, *sex, *age, *share]

  - name: int_emigrants_by_municipality
    description: >
      One row per year, municipality, sex and age: emigrants (paper, section 6.4). Years that have only totals are the
      state's emigrants times the municipality's share, computed when they are read.
    columns: [*year, *state_code, *region_code, *sex, *age, *persons]
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_code, sex, age]

  - name: int_emigrants_by_region
    description: >
      One row per year, district, state or country, sex and age: emigrants, with the districts summed from their
      municipalities (paper, section 6.4).
    columns: [*year, *region_code, *sex, *age, *persons]
    data_tests:
      - sums_match:
          name: municipal_emigrants_sum_to_their_district
          arguments:
            to: >-
              (select *, region_id::integer // 100 as region_code from {{ ref('emigrants') }}
              where region_level = 'municipalities_districts')
            by: [year, region_code, sex, age]
            all_years: true
          config: {where: region_code > 9}

  - name: int_emigrants_by_state
    description: >
      One row per year, state, sex and age, zeros included: emigrants (paper, section 6.4). A year that has only the
      state's total takes the sexes and ages of the nearest counted years (steps 3 and 4). Our own projection brings its
      ages with it.
    columns: [*year, *state_code, *sex, *age, *persons]
    data_tests:
      - sums_match:
          name: emigrants_sum_to_their_forecast_or_past_totals
          arguments:
            to: ref('int_migration_totals')
            by: [year, state_code]
            to_where: flow = 'emigration'

  - name: int_emigrants_observed_by_municipality
    description: >
      One row per year with migrants counted by age, municipality, sex and age: the state's emigrants, split in
      proportion to the municipal weights (paper, section 6.4, step 2).
    columns: [*year, *state_code, *region_code, *sex, *age, *persons]

  - name: int_immigrant_patterns
    description: >
      One row per pattern, municipality, sex and age: immigrants, summed over the nearest three counted years (paper,
      section 6.5, step 5). Years that have only totals, such as the forecast's, are spread by these weights.
    columns: [*pattern_id, *state_code, *region_code, *sex, *age, *weight]

  - name: int_immigrant_weights
    description: >
      One row per year with migrants counted by age, municipality, sex and age: the chosen method's weight, by which the
      state's immigrants are spread (paper, section 6.5).
    columns: [*year, *state_code, *region_code, *sex, *age, *age_block, *weight]

  - name: int_immigrants_by_municipality
    description: >
      One row per year, municipality, sex and age: immigrants, as whole people (paper, section 6.5, step 5). In years
      that have only totals, a state's immigrants of each sex and age go to its municipalities as they did in the
      nearest counted years. Rounding holds both margins, so small places keep their share.
    columns: [*year, *state_code, *region_code, *sex, *age, *persons]
    data_tests:
      - sums_match:
          name: municipal_immigrants_sum_to_their_state
          arguments:
            to: ref('int_immigrants_to_spread')
            by: [year, state_code, sex, age]
            all_years: true
      - unique_key:
          arguments:
            key: [year, region_code, sex, age]

  - name: int_immigrants_by_region
    description: >
      One row per year, district, state or country, sex and age: immigrants, with the districts summed from their
      municipalities (paper, section 6.5).
    columns: [*year, *region_code, *sex, *age, *persons]
    data_tests:
      - sums_match:
          name: municipal_immigrants_sum_to_their_district
          arguments:
            to: >-
              (select *, region_id::integer // 100 as region_code from {{ ref('immigrants') }}
              where region_level = 'municipalities_districts')
            by: [year, region_code, sex, age]
            all_years: true
          config: {where: region_code > 9}

  - name: int_immigrants_by_registration_district
    description: >
      One row per year, registration district of Vienna, sex and age: the district's immigrants, spread like its
      population as whole people (paper, section 6.5, step 6).
    columns: [*year, *pattern_id, *municipality_code, *sex, *age, *region_code, *persons]
    data_tests:
      - sums_match:
          name: registration_districts_immigrants_sum_to_their_district
          arguments:
            to: ref('int_immigrants_vienna_totals')
            by: [year, municipality_code, sex, age]
            all_years: true
      - unique_key:
          arguments:
            key: [year, region_code, sex, age]

  - name: int_immigrants_by_state
    description: >
      One row per year, state, sex and age: immigrants, as whole people (paper, section 6.5, steps 3 and 4). Counted
      years are rounded so that every counted total holds. Where only totals are known, Austria's immigrants go to the
      states in proportion to these, and take the ages of the nearest counted years. Our own projection brings its ages
      along.
    columns: [*year, *state_code, *sex, *age, *persons]
    data_tests:
      - sums_match:
          name: rounding_moves_no_immigrant_out_of_a_state
          arguments:
            to: ref('int_migration_fitted_by_state')
            by: [year, state_code]
            to_where: flow = 'immigration'
            tolerance: 1.0 # exact where counted, as the staging tests show; else rounded
      - sums_match:
          name: states_immigrants_sum_to_the_balance
          arguments:
            to: ref('int_immigrants_from_balance')
            by: [year, sex]

  - name: int_immigrants_from_balance
    description: >
      One row per year that has only totals of migrants, and sex: Austria's immigrants (paper, section 6.5, step 2).
      They are whatever carries the population from one 1 January to the next, given births, deaths and emigrants, and
      at least zero. A year without a next 1 January takes the published total.
    columns: [*year, *sex, *persons, *shortfall]
    data_tests:
      - holds:
          name: the_balance_never_asks_for_negative_immigration
          arguments:
            condition: shortfall = 0
          config:
            severity: warn

  - name: int_immigrants_observed_by_municipality
    description: >
      One row per year with migrants counted by age, municipality, sex and age: the state's immigrants, spread by the
      municipal weights as whole people (paper, section 6.5).
    columns: [*year, *state_code, *age_block, *sex, *age, *region_code, *persons]

  - name: int_immigrants_to_spread
    description: >
      One row per year, state, sex and age: the chosen method's immigrants, ready to be spread over the municipalities
      (paper, section 6.5, step 5). A counted year has the block of ages that is rounded together, and any other year
      the pattern that it borrows.
    columns: [*year, *pattern_id, *state_code, *sex, *age, *age_block, *persons]

  - name: int_immigrants_vienna_totals
    description: >
      One row per year, district of Vienna, sex and age: the immigrants to spread over registration districts (paper,
      section 6.5, step 6). The pattern is the nearest year with a population by registration district.
    columns: [*year, *pattern_id, *municipality_code, *sex, *age, *persons]

  - name: int_immigration_shortfall
    description: >
      One row per year that has only totals of migrants, and sex: by how many people Austria's balance fails to close,
      because it would need fewer than no immigrants (paper, section 6.5, step 2).
    columns: [*year, *sex, *shortfall]

  - name: int_migration_age_patterns
    description: >
      One row per pattern, flow, state, sex and age: migrants summed over the pattern's counted years (paper, sections
      6.4 and 6.5). They give the ages in years that have only totals. A state without any migrant follows a model
      curve.
    columns: [*pattern_id, *flow, *state_code, *sex, *age, *weight]

  - name: int_migration_fitted_by_state
    description: >
      One row per year with migrants counted by age, flow, state, sex and single age: the seed, fitted to the counted
      totals by IPF. With both open data files this is the paper's proportional split (section 6.4, step 2).
    columns: [
      *year, *flow, *state_code, *sex, *age, *age_class, *age_block, *persons, *status, *iterations, *residual,
      *miss_before_scaling
    ]
    data_tests:
      - sums_match:
          name: fitted_migrants_meet_the_states_totals_by_sex
          arguments:
            to: ref('int_migration_state_margins')
            by: [year, flow, state_code, sex]
            to_of: state_sex_total
            to_where: age = 0 and state_sex_total is not null

  - name: int_migration_municipal_weights
    description: >
      One row per year with migrants counted by age, flow, municipality, sex and age: its weight within the state
      (paper, sections 6.4 and 6.5). The weight is its counted migrants in that age class or, without a municipal file,
      its population.
    columns: [*year, *flow, *state_code, *region_code, *sex, *age, *age_block, *weight]

  - name: int_migration_observed_years
    description: >
      One row per year for which some source counts external migrants by age: which sources do, and the nearest year
      with a population (paper, sections 6.4 and 6.5).
    columns: [*year, *population_year, *has_municipalities, *has_ages, *has_states]

  - name: int_migration_pattern_years
    description: >
      One row per year that has only totals of migrants, and each of the nearest three counted years, which lend it
      their ages and municipalities (paper, section 6.4, step 3).
    columns: [*year, *pattern_year, *pattern_id]

  - name: int_migration_state_margins
    description: >
      One row per year with migrants counted by age, flow, state, sex and single age: a seed, and each counted total
      that the cell must help to meet (paper, section 6.4, step 2). Which totals exist depends on the year's files; the
      others are null.
    columns: [
      *year, *flow, *state_code, *sex, *age, *age_class, *age_block, *seed, *state_class_total, *state_sex_total,
      *country_age_total
    ]

  - name: int_migration_totals
    description: >
      One row per year without migrants counted by age, flow and state: the published total (paper, sections 6.4 and
      6.5). These are the forecast's years, and 1996-2001 from the table collection.
    columns: [*year, *flow, *state_code, *persons, *is_forecast, *is_projected, *state_weight]

  - name: int_migration_totals_by_sex
    description: >
      One row per year, flow, state and sex: the workbooks' external migrants that the fit by age must meet. In years
      with both open data files the paper gives every state the country's shares instead (section 6.4, step 2).
    columns: [*year, *flow, *state_code, *sex, *persons]

unit_tests:
  - name: immigrants_close_the_balance_and_are_never_negative
    description: >
      Worked on paper. Women: 110 - 100 - 5 + 3 + 4 = 12. Men: 90 - 100 - 5 + 3 + 4 = -8, which is floored. 2031 has no
      next 1 January, and splits its published 20 as the counted 1 to 3.
    model: int_immigrants_from_balance
    given:
      - input: ref('int_population_by_state')
        format: csv
        rows: |
          year,sex,persons
          2030,f,100
          2030,m,100
          2031,f,110
          2031,m,90
      - input: ref('int_births_by_state')
        format: csv
        rows: |
          year,sex,persons
          2030,f,5
          2030,m,5
      - input: ref('int_deaths_by_state')
        format: csv
        rows: |
          year,sex,persons
          2030,f,3
          2030,m,3
      - input: ref('int_emigrants_by_state')
        format: csv
        rows: |
          year,sex,persons
          2030,f,4
          2030,m,4
      - input: ref('int_migration_pattern_years')
        format: csv
        rows: |
          year,pattern_year
          2030,2020
          2031,2020
      - input: ref('int_migration_fitted_by_state')
        format: csv
        rows: |
          year,flow,sex,persons
          2020,immigration,f,1
          2020,immigration,m,3
      - input: ref('int_migration_totals')
        format: csv
        rows: |
          year,flow,persons,is_projected
          2030,immigration,20,false
          2031,immigration,20,false
    expect:
      format: csv
      rows: |
        year,sex,persons,shortfall
        2030,f,12,0
        2030,m,0,8
        2031,f,5,0
        2031,m,15,0

  - name: each_years_files_decide_the_classes_the_seed_and_the_totals
    description: >
      Worked on paper, for girls of 7 and women of 90, with an age curve of 2 throughout. 2010 has the workbook's
      classes, 2012 only the country's ages, and 2016 these and the municipal file, whose last class opens at 75.
      The intensities are (6 + 3 + 1) / 80 for immigrants and (4 + 1) / 80 for emigrants, and 2012 borrows them.
      So the first seed is 100.01 x 2 / 8. Nobody is 90, which leaves 0.01 x 2 / 8.
    model: int_migration_state_margins
    overrides:
      vars: {method: paper}
      macros:
        ages: (values (7), (90)) as ages (age)
        sexes: (values ('f')) as sexes (sex)
        migration_age_curve: "2"
    given:
      - input: ref('federal_states')
        rows: [{state_code: 1}]
      - input: ref('int_migration_observed_years')
        format: csv
        rows: |
          year,population_year,has_municipalities,has_states,has_ages
          2010,2010,false,true,false
          2012,2012,false,false,true
          2016,2012,true,false,true
      - input: ref('stg_workbook_migration')
        format: csv
        rows: |
          year,flow,state_code,age_from,age_to,persons
          2010,immigration,1,0,14,6
          2010,immigration,1,15,100,3
          2010,emigration,1,0,14,4
          2010,moves_within,1,0,14,50
      - input: ref('stg_municipal_migration')
        rows: [{year: 2016, age_from: 5, age_to: 9}, {year: 2016, age_from: 75, age_to: 100}]
      - input: ref('int_migration_observed_by_municipality')
        format: csv
        rows: |
          year,flow,state_code,age_from,persons
          2016,immigration,1,5,2
          2016,immigration,1,5,3
          2016,emigration,1,75,1
      - input: ref('stg_country_migration')
        format: csv
        rows: |
          year,flow,sex,age,persons
          2012,immigration,f,7,11
          2016,emigration,f,90,12
      - {input: "ref('int_state_counts')", rows: []}
      - input: ref('int_migration_totals_by_sex')
        format: sql # since the refined method builds no such relation to take the columns from
        rows: select 2010 as year, 'immigration' as flow, 1 as state_code, 'f' as sex, 5 as persons
      - input: ref('int_population_observed_by_municipality')
        rows: [{state_code: 1, persons: 50}, {state_code: 1, persons: 30}]
      - input: ref('int_population_by_state')
        format: csv
        rows: |
          year,state_code,sex,age,persons
          2010,1,f,7,100
          2012,1,f,7,200
    expect:
      format: csv
      rows: |
        year,flow,age,age_class,age_block,seed,state_class_total,state_sex_total,country_age_total
        2010,immigration,7,0,0,25.0025,6,5,
        2010,immigration,90,15,0,0.0025,3,5,
        2010,emigration,7,0,0,12.50125,4,,
        2010,emigration,90,15,0,0.00125,0,,
        2012,immigration,7,5,0,50.0025,,,11
        2012,immigration,90,90,0,0.0025,,,0
        2012,emigration,7,5,0,25.00125,,,0
        2012,emigration,90,90,0,0.00125,,,0
        2016,immigration,7,5,5,1,5,,0
        2016,immigration,90,75,75,1,0,,0
        2016,emigration,7,5,5,1,0,,0
        2016,emigration,90,75,75,1,1,,12
