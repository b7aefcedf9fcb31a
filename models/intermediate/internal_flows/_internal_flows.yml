anchors:
  - &age {name: age, description: "{{ doc('age') }}"}
  - &age_class {name: age_class, description: "{{ doc('age_class') }}"}
  - &arrivals {name: arrivals, description: "{{ doc('arrivals') }}"}
  - &departures {name: departures, description: "{{ doc('departures') }}"}
  - &destination_code {name: destination_code, description: "{{ doc('destination_code') }}"}
  - &destination_state {name: destination_state, description: "{{ doc('destination_state') }}"}
  - &district_age_total {name: district_age_total, description: "{{ doc('district_age_total') }}"}
  - &fit_sex {name: fit_sex, description: "{{ doc('fit_sex') }}"}
  - &has_sex {name: has_sex, description: "{{ doc('has_sex') }}"}
  - &is_counted {name: is_counted, description: "{{ doc('is_counted') }}"}
  - &iterations {name: iterations, description: "{{ doc('iterations') }}"}
  - &leavers_of_age {name: leavers_of_age, description: "{{ doc('leavers_of_age') }}"}
  - &mean_population {name: mean_population, description: "{{ doc('mean_population') }}"}
  - &miss_before_scaling {name: miss_before_scaling, description: "{{ doc('miss_before_scaling') }}"}
  - &moves_within {name: moves_within, description: "{{ doc('moves_within') }}"}
  - &origin_code {name: origin_code, description: "{{ doc('origin_code') }}"}
  - &origin_state {name: origin_state, description: "{{ doc('origin_state') }}"}
  - &pair_total {name: pair_total, description: "{{ doc('pair_total') }}"}
  - &pattern_id {name: pattern_id, description: "{{ doc('pattern_id') }}"}
  - &pattern_year {name: pattern_year, description: "{{ doc('pattern_year') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &rate {name: rate, description: "{{ doc('rate') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &residual {name: residual, description: "{{ doc('residual') }}"}
  - &seed {name: seed, description: "{{ doc('seed') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &side {name: side, description: "{{ doc('side') }}"}
  - &source {name: source, description: "{{ doc('source') }}"}
  - &state_class_total {name: state_class_total, description: "{{ doc('state_class_total') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &status {name: status, description: "{{ doc('status') }}"}
  - &total {name: total, description: "{{ doc('total') }}"}
  - &total_sex {name: total_sex, description: "{{ doc('total_sex') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_arrivals_fitted
    description: >
      One row per year, destination district, sex and age: arrivals, fitted by IPF so that as many people of each age
      arrive as leave (paper, section 6.8.3).
    columns: [
      *year, *fit_sex, *region_code, *sex, *age, *persons, *status, *iterations, *residual, *miss_before_scaling
    ]

  - name: int_arrivals_margins
    description: >
      One row per year, destination district, sex and age: arrivals as a seed, with the district's arrivals and the
      country's leavers of that age as the totals to meet (paper, section 6.8.3).
    columns: [*year, *fit_sex, *region_code, *sex, *age, *seed, *arrivals, *leavers_of_age]

  - name: int_flows_by_district
    description: >
      One row per year, origin and destination district, and sex: moves as counted, or the states' flows spread by the
      districts' pattern (paper, section 6.8.1, step 5).
    columns: [*year, *origin_state, *destination_state, *origin_code, *destination_code, *sex, *persons]
    data_tests:
      - sums_match:
          name: district_flows_sum_to_the_states_flows
          arguments:
            to: ref('int_flows_spread_by_state')
            by: [year, origin_state, destination_state, sex]
      - sums_match:
          name: counted_flows_pass_through_untouched
          arguments:
            to: ref('int_flows_observed_by_district')
            by: [year, origin_code, destination_code]

  - name: int_flows_fitted_between_states
    description: >
      One row per year whose flows are not counted by sex, pair of different states, and sex: moves, fitted by IPF to
      the states' departures and arrivals (paper, section 6.8.1, step 3).
    columns: [
      *year, *fit_sex, *origin_state, *destination_state, *sex, *persons, *status, *iterations, *residual,
      *miss_before_scaling
    ]

  - name: int_flows_pattern_sources
    description: >
      One row per year, origin and destination district, and sex: moves that can lend their pattern to other years
      (paper, section 6.8.1). Counts without sex are split by the nearest state totals. Without any counted flows, the
      state totals are spread by population.
    columns: [*year, *origin_code, *destination_code, *sex, *persons, *source]

  - name: int_flows_pattern_years
    description: >
      One row per year whose flows are not counted by sex, and each year that lends it a pattern (paper, section 6.8.1).
      A year that is counted without sex is its own pattern.
    columns: [*year, *pattern_year, *pattern_id]

  - name: int_flows_spread_by_state
    description: >
      One row per year whose flows are not counted by sex, origin and destination state, and sex: moves (paper, section
      6.8.1, step 4). Moves within a state are counted, or else grow with its departures.
    columns: [*year, *pattern_id, *origin_state, *destination_state, *sex, *persons]

  - name: int_flows_state_margins
    description: >
      One row per year whose flows are not counted by sex, origin and destination state, and sex: the pattern's moves as
      a seed, and each total that the cell must help to meet (paper, section 6.8.1, steps 1 and 2).
    columns: [
      *year, *pattern_id, *fit_sex, *origin_state, *destination_state, *sex, *total_sex, *seed, *pair_total,
      *departures, *arrivals, *moves_within
    ]

  - name: int_flows_state_totals
    description: >
      One row per year, state and sex (or `all`): departures, arrivals and, where known, moves within the state (paper,
      section 6.8.1). They come from the workbooks, the table collection or the forecast, in that order.
    columns: [*year, *state_code, *sex, *departures, *arrivals, *moves_within, *source]

  - name: int_flows_years
    description: >
      One row per year with internal migration, and the best source that it has (paper, section 6.8.1).
    columns: [*year, *source]

  - name: int_movers_age_margins
    description: >
      One row per year, side, district, sex and age: leavers and arrivals, the two age margins of the full table of
      moves (paper, section 6.8.4).
    columns: [*year, *side, *region_code, *sex, *age, *persons]

  - name: int_movers_age_pattern_years
    description: >
      One row per year with flows and each year that lends it the ages of movers (paper, section 6.8.2). `has_sex` is
      false in a year whose ages are counted, but whose ages or flows are not counted by sex.
    columns: [*year, *pattern_year, *pattern_id, *is_counted, *has_sex]

  - name: int_movers_age_rates
    description: >
      One row per pattern, side, district, sex and age: movers for each resident in the pattern's years. The paper lends
      counts to other years (sections 6.8.2 and 6.8.3), which is wrong once the population has changed, so we lend
      rates. A district's rate leans on the country's as if by five movers, because its single ages are mostly chance.
    columns: [*pattern_id, *side, *region_code, *sex, *age, *rate]

  - name: int_movers_age_seeds
    description: >
      One row per year, side, district, sex and age: movers as a seed, and each total that the cell must help to meet
      (paper, sections 6.8.2 and 6.8.3). The seed is the count where there is one by sex, and otherwise the pattern's
      rate times the year's own population.
    columns: [
      *year, *side, *state_code, *region_code, *sex, *age, *seed, *total, *district_age_total, *age_class,
      *state_class_total
    ]

  - name: int_movers_age_sources
    description: >
      One row per year, side, district, sex (or `all`) and age: movers whose ages can serve as a pattern (paper,
      sections 6.8.2 and 6.8.3). They are counted, or else follow a model curve that is scaled to the workbooks' age
      groups.
    columns: [*year, *side, *region_code, *sex, *age, *persons]

  - name: int_movers_at_risk
    description: >
      One row per year with flows, district, sex and age up to 95: the mean population, or that of the nearest year that
      has one (paper, section 6.9). These are the people who are there to move.
    columns: [*year, *region_code, *sex, *age, *mean_population]

  - name: int_movers_by_age
    description: >
      One row per year, side, district, sex and age: leavers or arrivals, fitted by IPF to the district's flows and to
      the counted ages or the workbooks' age groups (paper, sections 6.8.2 and 6.8.3).
    columns: [*year, *side, *region_code, *sex, *age, *persons, *status, *iterations, *residual, *miss_before_scaling]

unit_tests:
  - name: movers_ages_come_from_counts_or_else_from_rates
    description: >
      Worked on paper. With the added hundredth, 100 people are at risk in each cell. 2001 is counted by sex: the
      leavers' seed is their 3 to 1, and the arrivals, of whom no age is known, follow the rates. 2002 is counted without
      sex: the rates are the seed, and the district's 8 + 4 leavers must split 1 to 3. 2003 is not counted: the state's
      8 + 8 leavers must split 3 to 1 between the workbook's classes.
    model: int_movers_age_seeds
    given:
      - input: ref('int_movers_age_pattern_years')
        format: csv
        rows: |
          year,pattern_id,is_counted,has_sex
          2001,1,true,true
          2002,1,true,false
          2003,1,false,false
          2003,1,false,false
      - input: ref('int_flows_by_district')
        format: csv
        rows: |
          year,origin_code,destination_code,sex,persons
          2001,101,102,f,8
          2002,101,102,f,8
          2002,101,102,m,4
          2003,101,102,f,8
          2003,102,201,f,8
      - input: ref('int_movers_at_risk')
        format: csv
        rows: |
          year,region_code,sex,age,mean_population
          2001,101,f,20,99.99
          2001,101,f,30,99.99
          2001,102,f,20,99.99
          2001,102,f,30,99.99
          2002,101,f,20,99.99
          2002,101,f,30,99.99
          2002,101,m,20,99.99
          2002,101,m,30,99.99
          2003,101,f,20,99.99
          2003,101,f,30,99.99
      - input: ref('int_movers_age_rates')
        format: csv
        rows: |
          pattern_id,side,region_code,sex,age,rate
          1,origin,101,f,20,0.25
          1,origin,101,f,30,0.125
          1,origin,101,m,20,0.5
          1,origin,101,m,30,0.5
          1,destination,102,f,20,0.5
          1,destination,102,f,30,0.25
      - input: ref('int_movers_ages_observed')
        format: csv
        rows: |
          year,side,region_code,sex,age,persons
          2001,origin,101,f,20,3
          2001,origin,101,f,30,1
          2002,origin,101,all,20,1
          2002,origin,101,all,30,3
      - input: ref('int_movers_age_groups')
        format: csv
        rows: |
          year,side,state_code,age_from,age_to,share
          2003,origin,1,0,24,0.75
          2003,origin,1,25,100,0.25
    expect:
      format: csv
      rows: |
        year,side,region_code,sex,age,seed,total,district_age_total,age_class,state_class_total
        2001,origin,101,f,20,6,8,,,
        2001,origin,101,f,30,2,8,,,
        2001,destination,102,f,20,50,8,,,
        2001,destination,102,f,30,25,8,,,
        2002,origin,101,f,20,25,8,3,,
        2002,origin,101,f,30,12.5,8,9,,
        2002,origin,101,m,20,50,4,3,,
        2002,origin,101,m,30,50,4,9,,
        2003,origin,101,f,20,25,8,,0,12
        2003,origin,101,f,30,12.5,8,,25,4

  - name: flows_without_sex_are_split_by_the_nearest_state_totals
    description: >
      Worked on paper. Half of the 6 women who leave state 1 go to state 2, and so does its one man, so 8 moves split
      3 to 1. Moves within state 1 split 1 to 3. State 3 has no totals, and gets halves. 2005 is not the nearest year.
    model: int_flows_pattern_sources
    given:
      - input: ref('int_flows_observed_by_district')
        format: csv
        rows: |
          year,origin_code,destination_code,sex,persons
          2010,101,201,all,8
          2010,101,102,all,12
          2010,301,301,all,6
          2011,101,201,f,5
      - input: ref('int_flows_state_totals')
        format: csv
        rows: |
          year,state_code,sex,departures,arrivals,moves_within,source
          2005,1,f,0,0,90,workbooks
          2009,1,f,6,0,1,workbooks
          2009,2,f,0,3,0,workbooks
          2009,4,f,0,3,0,workbooks
          2009,1,m,1,0,3,workbooks
          2009,2,m,0,1,0,workbooks
      - input: ref('int_population_observed_by_municipality')
        rows: [{region_code: 10101, state_code: 1, persons: 1}]
    expect:
      format: csv
      rows: |
        year,origin_code,destination_code,sex,persons
        2010,101,201,f,6
        2010,101,201,m,2
        2010,101,102,f,3
        2010,101,102,m,9
        2010,301,301,f,3
        2010,301,301,m,3
        2011,101,201,f,5

  - name: without_counted_flows_the_state_totals_are_spread_by_population
    description: >
      Worked on paper. The districts of state 1 hold 3 to 1 of its people, so its 16 moves within split 9, 3, 3 and 1,
      and its 8 departures 6 and 2.
    model: int_flows_pattern_sources
    given:
      - input: ref('int_flows_observed_by_district')
        rows: []
      - input: ref('int_flows_state_totals')
        format: csv
        rows: |
          year,state_code,sex,departures,arrivals,moves_within,source
          2009,1,f,8,0,16,workbooks
          2009,2,f,0,8,2,workbooks
      - input: ref('int_population_observed_by_municipality')
        format: csv
        rows: |
          region_code,state_code,persons
          10101,1,10
          10102,1,20
          10201,1,10
          20101,2,70
    expect:
      format: csv
      rows: |
        origin_code,destination_code,persons,source
        101,101,9,model
        101,102,3,model
        102,101,3,model
        102,102,1,model
        101,201,6,model
        102,201,2,model
        201,101,0,model
        201,102,0,model
        201,201,2,model
