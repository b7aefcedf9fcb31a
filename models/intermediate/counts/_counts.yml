anchors:
  - &age {name: age, description: "{{ doc('age') }}"}
  - &age_from {name: age_from, description: "{{ doc('age_from') }}"}
  - &age_to {name: age_to, description: "{{ doc('age_to') }}"}
  - &births {name: births, description: "{{ doc('births') }}"}
  - &class_persons {name: class_persons, description: "{{ doc('class_persons') }}"}
  - &deaths {name: deaths, description: "{{ doc('deaths') }}"}
  - &destination_code {name: destination_code, description: "{{ doc('destination_code') }}"}
  - &easting {name: easting, description: "{{ doc('easting') }}"}
  - &emigration {name: emigration, description: "{{ doc('emigration') }}"}
  - &estimate {name: estimate, description: "{{ doc('estimate') }}"}
  - &flow {name: flow, description: "{{ doc('flow') }}"}
  - &group_total {name: group_total, description: "{{ doc('group_total') }}"}
  - &has_ages {name: has_ages, description: "{{ doc('has_ages') }}"}
  - &immigration {name: immigration, description: "{{ doc('immigration') }}"}
  - &indicator {name: indicator, description: "{{ doc('indicator') }}"}
  - &is_counted {name: is_counted, description: "{{ doc('is_counted') }}"}
  - &is_skipped {name: is_skipped, description: "{{ doc('is_skipped') }}"}
  - &male_birth_probability {name: male_birth_probability, description: "{{ doc('male_birth_probability') }}"}
  - &mobility {name: mobility, description: "{{ doc('mobility') }}"}
  - &municipality_code {name: municipality_code, description: "{{ doc('municipality_code') }}"}
  - &northing {name: northing, description: "{{ doc('northing') }}"}
  - &origin_code {name: origin_code, description: "{{ doc('origin_code') }}"}
  - &pattern_id {name: pattern_id, description: "{{ doc('pattern_id') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &quantity {name: quantity, description: "{{ doc('quantity') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &runs_backwards {name: runs_backwards, description: "{{ doc('runs_backwards') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &share {name: share, description: "{{ doc('share') }}"}
  - &side {name: side, description: "{{ doc('side') }}"}
  - &source {name: source, description: "{{ doc('source') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &target {name: target, description: "{{ doc('target') }}"}
  - &trend {name: trend, description: "{{ doc('trend') }}"}
  - &value {name: value, description: "{{ doc('value') }}"}
  - &weight {name: weight, description: "{{ doc('weight') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}
  - &years_from_count {name: years_from_count, description: "{{ doc('years_from_count') }}"}

models:
  - name: int_counted_age_classes
    description: >
      One row per counted 1 January, state, sex and age: the people of its age class, and the age's weight in that class
      (paper, section 6.1, step 6). Municipal counts go before the workbooks'. Most classes are single ages. Older years
      end in 95 and over, which is split as in the nearest years that resolve it.
    columns: [*year, *state_code, *sex, *age, *age_from, *age_to, *class_persons, *weight]

  - name: int_counted_population
    description: >
      One row per counted 1 January, state, sex and single age: its people (paper, section 6.1, step 6). Age classes are
      split into whole people by Huntington-Hill.
    columns: [*year, *state_code, *sex, *age, *persons]
    data_tests:
      - sums_match:
          name: splitting_age_classes_loses_no_resident
          arguments:
            to: ref('int_counted_age_classes')
            by: [year, state_code, sex]
            to_of: class_persons
            to_where: age = age_from
            all_years: true

  - name: int_deaths_observed_by_state
    description: >
      One row per observed year, state, sex and single age: deaths (paper, section 6.3, steps 3 and 4). Older years end
      in wider open classes, which are split by the nearest years that resolve them.
    columns: [*year, *state_code, *sex, *age, *persons]
    data_tests:
      - sums_match:
          name: splitting_open_classes_loses_no_death
          arguments:
            to: ref('stg_workbook_deaths')
            by: [year, state_code, sex]
            all_years: true

  - name: int_flows_observed_by_district
    description: >
      One row per observed year, origin and destination district, and sex (or `all`): counted moves, from the municipal
      flows or else from STATcube (paper, section 6.8.1).
    columns: [*year, *origin_code, *destination_code, *sex, *persons, *source]

  - name: int_flows_observed_by_municipality
    description: >
      One row per observed year, origin and destination municipality, and sex: counted moves, on the newest boundaries
      (paper, section 6.8.1).
    columns: [*year, *origin_code, *destination_code, *sex, *persons]
    data_tests:
      - sums_match:
          name: boundary_changes_lose_no_move
          arguments:
            to: ref('stg_municipal_flows')
            by: [year, sex]
            all_years: true
      - unique_key:
          arguments:
            key: [year, origin_code, destination_code, sex]
      - within_range:
          arguments:
            column_name: persons

  - name: int_male_birth_probability
    description: >
      One row: the probability that a newborn is a boy, as the unweighted mean of the observed yearly shares (paper,
      section 6.2.2).
    columns: [*male_birth_probability]

  - name: int_migration_observed_by_municipality
    description: >
      One row per year with a municipal file, flow, municipality and age class: counted immigrants or emigrants, on the
      newest boundaries (paper, sections 6.4 and 6.5).
    columns: [*year, *flow, *state_code, *region_code, *age_from, *age_to, *persons]
    data_tests:
      - sums_match:
          name: boundary_changes_lose_no_migrant
          arguments:
            to: ref('stg_municipal_migration')
            by: [year, flow, age_from]
            all_years: true
      - reaches_mart:
          name: municipal_immigrants_reach_the_mart
          arguments:
            mart: ref('immigrants')
            region_level: municipalities_districts
            region_id: region_code::varchar
            by: []
            age_classes: true
          config:
            where: flow = 'immigration'
      - reaches_mart:
          name: municipal_emigrants_reach_the_mart
          arguments:
            mart: ref('emigrants')
            region_level: municipalities_districts
            region_id: region_code::varchar
            by: []
            age_classes: true
            tolerance: 1.0e-6 # fits stop at 1e-8
          config:
            where: flow = 'emigration'

  - name: int_mobility
    description: >
      One row per age: how mobile people of that age are, with a mean of 1. The refined method lets so many of a place's
      people move, where the paper's section 6.1 has no cohorts at all.
    columns: [*age, *mobility]

  - name: int_movers_age_groups
    description: >
      One row per year, side, state and age group of the workbooks' sheet 16: leavers or arrivals, moves within the
      state included. The paper's section 6.8 does not use them; here every year whose ages are not counted meets them.
    columns: [*year, *side, *state_code, *age_from, *age_to, *group_total, *share]

  - name: int_movers_ages_observed
    description: >
      One row per year with a STATcube export of ages, side, district, sex (or `all`) and single age: counted movers
      (paper, sections 6.8.2 and 6.8.3). Age groups are split by the population and a model curve.
    columns: [*year, *side, *region_code, *sex, *age, *persons]
    data_tests:
      - sums_match:
          name: moving_ages_to_todays_districts_loses_no_move
          arguments:
            to: ref('stg_statcube_ages')
            by: [year, side, sex]
            all_years: true

  - name: int_municipal_centres
    description: >
      One row per municipality as the border file codes it: the centre of its area, by which the refined method finds
      its neighbours. The paper's section 6.1 needs none.
    columns: [*municipality_code, *easting, *northing]

  - name: int_municipal_age_classes
    description: >
      One row per year without a municipal file, municipality, sex and five-year age class: its counted people, on the
      newest boundaries. The paper's section 6.1 does not use them.
    columns: [*year, *state_code, *region_code, *sex, *age_from, *age_to, *persons]

  - name: int_state_age_classes
    description: >
      One row per year of the table of ages, state, sex and five-year age class: its counted people (paper, section 6.1).
    columns: [*year, *state_code, *sex, *age_from, *age_to, *persons]

  - name: int_municipal_counts
    description: >
      One row per year, municipality and quantity (`residents`, `foreigners`, `births` or `deaths`): its counted total,
      on the newest boundaries. `has_ages` marks the years with a municipal file, the only ones that the paper's section
      6.1 uses.
    columns: [*year, *quantity, *state_code, *region_code, *persons, *has_ages, *share]

  - name: int_municipal_shares
    description: >
      One row per year and municipality: the share of its state that the refined method aims at, where the paper's
      section 6.1 freezes it. Between two counts the share moves evenly, and beyond them it follows a fading trend.
    columns: [*year, *state_code, *region_code, *share, *years_from_count, *runs_backwards, *estimate]

  - name: int_municipal_trends
    description: >
      One row per end of the counted years and municipality: the yearly change in the logarithm of its share of the
      state, to carry on beyond that end. The paper's section 6.1 has no such trend.
    columns: [*year, *region_code, *trend]

  - name: int_past_by_state
    description: >
      One row per 1 January up to the last count, state, sex and age: its people, counted or else projected to the
      counted totals (paper, section 6.1).
    columns: [*year, *state_code, *sex, *age, *persons, *has_ages]

  - name: int_population_observed_by_municipality
    description: >
      One row per year with a municipal file, municipality, sex and age: people counted on 1 January, on the newest
      boundaries (paper, section 6.1).
    columns: [*year, *state_code, *region_code, *sex, *age, *persons]
    data_tests:
      - sums_match:
          name: boundary_changes_lose_no_resident
          arguments:
            to: ref('stg_municipal_population')
            by: [year, sex, age]
            all_years: true

  - name: int_population_vienna_weights
    description: >
      One row per year of Vienna's own projection, registration district, sex and age: the count of that age's class, as
      a weight (paper, section 6.1, step 8). Without that projection, the city's register gives the weights.
    columns: [*pattern_id, *municipality_code, *region_code, *sex, *age, *weight]

  - name: int_recent_targets
    description: >
      One row per year between the workbooks and the last count, state and flow: the total that the year must meet. The
      paper's section 6.1 would take the official forecast for these years. A count comes first. A year between two
      counts lies on the line between them, and any other year follows the main variant of the forecast, if there is
      one. Immigrants are given only as counted, since they close the balance.
    columns: [*year, *region_code, *target, *value, *is_counted]

  - name: int_recent_years
    description: >
      One row per year between the workbooks and the last count, state, quantity, sex and age: people on 1 January,
      births, deaths and migrants. The projection meets every counted total, and estimates only the rest. It takes the
      place of the forecast of the paper's section 5.1 in these years, and is the same in every scenario.
    columns: [*year, *state_code, *quantity, *sex, *age, *persons]

  - name: int_registration_shares
    description: >
      One row per year and registration district of Vienna: its share of its district, carried on from the city's
      register as a municipality's share of its state is. The paper's section 6.1 knows no register, and without one
      there are no rows. The district stands in `state_code`.
    columns: [*year, *state_code, *region_code, *share, *years_from_count, *runs_backwards, *estimate]

  - name: int_state_counts
    description: >
      One row per year after the workbooks, state and flow: what any other file counts (paper, sections 6.1 to 6.8).
      `population` is the people at the year's end. The table of components gives only the net of moves between states.
    columns: [*year, *state_code, *flow, *persons]

  - name: int_state_history
    description: >
      One row per year up to the last count, state, sex and age, zeros included: the workbooks' births and deaths, from
      which a projection learns its rates (paper, sections 6.1 to 6.3).
    columns: [
      *year, *state_code, *sex, *age, *births, *deaths, *mobility, *immigration, *emigration, *male_birth_probability,
      *is_skipped
    ]

  - name: int_projection_rates
    description: >
      One row per year that a projection may start in, state, sex and age: the rates of the years before it, from which
      every scenario sets out. They stand in for the assumptions of the forecast in the paper's section 5.1. The mart
      `projection_rates` describes most of the columns.
    columns:
      - *state_code
      - *sex
      - *age
      - {name: mortality_improvement, description: How much the age shares in a fall of mortality.}
      - {name: share_of_births, description: The share of this sex among the newborn.}

  - name: int_trend
    description: >
      One row per indicator, state or country, and year: what the built-in scenario `trend` assumes, and the last
      observed values, from which any scenario's lines set out. It needs no forecast, unlike the paper's section 5.1.
    columns:
      - {name: target, description: "{{ doc('target') }}"}
      - *region_code
      - *year
      - *value
      - {name: is_start, description: Whether this is a last observed value.}

unit_tests:
  - name: open_classes_split_by_the_state_or_else_the_country
    description: State 2 has no death above 98 in the resolved year, so its 99+ follows the country's 3 to 1.
    model: int_deaths_observed_by_state
    given:
      - input: ref('stg_workbook_deaths')
        format: csv
        rows: |
          year,state_code,sex,age_from,age_to,persons
          2016,1,f,99,100,8
          2016,2,f,99,100,2
          2017,1,f,99,99,3
          2017,1,f,100,100,1
    expect:
      format: csv
      rows: |
        year,state_code,age,persons
        2016,1,99,6
        2016,1,100,2
        2016,2,99,1.5
        2016,2,100,0.5
        2017,1,99,3
        2017,1,100,1

  - name: a_place_takes_part_of_its_neighbours_trend
    description: >
      Worked on paper. Two places of 1,500 grew by 2% and 0% a year, 1% on average. Each keeps 0.35 of its difference.
      Backwards, both keep 20,000 / 21,500 of that. A place alone in its district keeps its own 10%, which is capped.
    model: int_municipal_trends
    given:
      - input: ref('fitted_constants')
        rows:
          - {name: own_part_of_trend, value: 0.7}
          - {name: people_at_half_own_part, value: 1500}
          - {name: people_at_half_backward_trend, value: 20000}
      - input: ref('int_municipal_counts')
        format: csv
        rows: |
          year,quantity,state_code,region_code,persons,share
          2010,residents,1,10301,1500,0.1
          2010,residents,1,10302,1500,0.1
          2010,residents,1,10401,1500,0.1
          2020,residents,1,10301,1500,0.12214027581601699
          2020,residents,1,10302,1500,0.1
          2020,residents,1,10401,1500,0.2718281828459045
      - {input: "ref('int_municipal_centres')", rows: []}
      - {input: "ref('int_municipality_successors')", rows: []}
    expect:
      format: csv
      rows: |
        year,region_code,trend
        2020,10301,0.0135
        2020,10302,0.0065
        2020,10401,0.025
        2010,10301,-0.01255814
        2010,10302,-0.00604651
        2010,10401,-0.025

  - name: shares_move_evenly_between_counts_and_follow_a_trend_beyond
    description: >
      Worked on paper. Halfway between the counts both places lie halfway from 0.2 to 0.8. One year after the last count, a
      trend of ln 4 turns 0.2 to 0.8 into 0.8 to 0.8.
    model: int_municipal_shares
    overrides:
      macros: {latest_horizon: 2013}
    given:
      - input: ref('fitted_constants')
        rows: [{name: fading_of_growth, value: 0.96}, {name: fading_of_decline, value: 0.985}]
      - input: ref('int_municipal_counts')
        format: csv
        rows: |
          year,quantity,state_code,region_code,share
          2010,residents,1,10101,0.8
          2010,residents,1,10201,0.2
          2012,residents,1,10101,0.2
          2012,residents,1,10201,0.8
      - input: ref('int_municipal_trends')
        rows: [{year: 2012, region_code: 10101, trend: 1.38629436111989}]
      - input: ref('int_counted_population')
        rows: [{year: 2011}]
    expect:
      format: csv
      rows: |
        year,region_code,share
        2011,10101,0.5
        2011,10201,0.5
        2012,10101,0.2
        2012,10201,0.8
        2013,10101,0.5
        2013,10201,0.5

  - name: a_split_district_shares_out_both_ends_of_its_moves
    model: int_flows_observed_by_district
    given:
      - input: ref('int_flows_observed_by_municipality')
        rows: []
      - input: ref('stg_statcube_flows')
        rows: [{year: 2010, origin_code: 324, destination_code: 324, sex: f, persons: 16}]
      - input: ref('int_district_successors')
        rows: [{old_code: 324, new_code: 307, share: 0.75}, {old_code: 324, new_code: 312, share: 0.25}]
    expect:
      format: csv
      rows: |
        origin_code,destination_code,persons
        307,307,9
        307,312,3
        312,307,3
        312,312,1
