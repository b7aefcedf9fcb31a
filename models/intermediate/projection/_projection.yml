anchors:
  - &age {name: age, description: "{{ doc('age') }}"}
  - &age_from {name: age_from, description: "{{ doc('age_from') }}"}
  - &age_to {name: age_to, description: "{{ doc('age_to') }}"}
  - &based_on {name: based_on, description: "{{ doc('based_on') }}"}
  - &below_age {name: below_age, description: "{{ doc('below_age') }}"}
  - &class_persons {name: class_persons, description: "{{ doc('class_persons') }}"}
  - &counts_until {name: counts_until, description: "{{ doc('counts_until') }}"}
  - &direction {name: direction, description: "{{ doc('direction') }}"}
  - &dwellings {name: dwellings, description: "{{ doc('dwellings') }}"}
  - &first_year {name: first_year, description: "{{ doc('first_year') }}"}
  - &generation {name: generation, description: "{{ doc('generation') }}"}
  - &horizon {name: horizon, description: "{{ doc('horizon') }}"}
  - &indicator {name: indicator, description: "{{ doc('indicator') }}"}
  - &is_chosen {name: is_chosen, description: "{{ doc('is_chosen') }}"}
  - &is_given {name: is_given, description: "{{ doc('is_given') }}"}
  - &is_own {name: is_own, description: "{{ doc('is_own') }}"}
  - &kind {name: kind, description: "{{ doc('kind') }}"}
  - &last_official_events {name: last_official_events, description: "{{ doc('last_official_events') }}"}
  - &last_official_year {name: last_official_year, description: "{{ doc('last_official_year') }}"}
  - &lineage {name: lineage, description: "{{ doc('lineage') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &place {name: place, description: "{{ doc('place') }}"}
  - &quantity {name: quantity, description: "{{ doc('quantity') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &root {name: root, description: "{{ doc('root') }}"}
  - &scenario {name: scenario, description: "{{ doc('scenario') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &target {name: target, description: "{{ doc('target') }}"}
  - &value {name: value, description: "{{ doc('value') }}"}
  - &weight {name: weight, description: "{{ doc('weight') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_future_by_state
    description: >
      One row per scenario, 1 January that is not counted, state, sex and age: its people, from the official forecast
      (paper, section 5.1) as far as that goes, and else from our own projection.
    columns: [*scenario, *year, *state_code, *sex, *age, *persons]

  - name: int_dwelling_sizes
    config: {materialized: by_scenario}
    description: >
      One row per scenario, year and place for which the scenario or its base names the people of a new dwelling.
    columns: [*scenario, *year, *region_code, *persons]

  - name: int_housing
    description: >
      One row per scenario, year and place with extra dwellings, whether typed or found for a target: the people whom
      they add. The paper's section 6.1 knows no local assumptions.
    columns: [*scenario, *year, *state_code, *region_code, *dwellings, *persons]

  - name: int_housing_assumed
    config: {materialized: by_scenario}
    description: >
      One row per row of `extra_dwellings`, and per year in which a target may build: from the last count, or from the
      place's previous target. The paper's section 6.1 knows neither. A row that cannot be followed stops the build with
      its place in the file.
    columns:
      - *scenario
      - *year
      - *state_code
      - *region_code
      - *dwellings
      - {name: persons_per_dwelling, description: "The residents gained with a new dwelling."}
      - *persons
      - {name: target_year, description: "{{ doc('target_year') }}"}
      - {name: target_residents, description: "{{ doc('target_residents') }}"}
      - {name: room, description: "The newcomers whom the state can still give, after those of the typed dwellings."}
      - *place

  - name: int_official_age_classes
    config: {materialized: by_scenario}
    description: >
      One row per official variant, forecast 1 January, state, sex and age: the people of its age class, and the age's
      weight in that class (paper, sections 5.1 and 6.1, step 6). The forecast's own past is not used. Only the main
      variant has single ages, so they guide the other variants. Elsewhere the nearest years do.
    columns: [*scenario, *year, *state_code, *sex, *age, *age_from, *age_to, *class_persons, *weight]

  - name: int_official_indicators
    config: {materialized: by_scenario}
    description: >
      One row per official variant, year, state or country, and indicator (paper, section 5.1). Unlike the paper, we
      replace a forecast of whole numbers by the smoothest series that rounds to it.
    columns: [*scenario, *year, *region_code, *indicator, *sex, *age, *value]

  - name: int_official_population
    config: {materialized: by_scenario}
    description: >
      One row per official variant, forecast 1 January, state, sex and single age: its people (paper, section 6.1, step
      6). Age classes are split into whole people by Huntington-Hill.
    columns: [*scenario, *year, *state_code, *sex, *age, *persons]
    data_tests:
      - sums_match:
          name: splitting_the_forecasts_age_classes_loses_no_resident
          arguments:
            to: ref('int_official_age_classes')
            by: [scenario, year, state_code, sex]
            to_of: class_persons
            to_where: age = age_from
            all_years: true

  - name: int_projection
    config: {materialized: by_scenario}
    description: >
      One row per scenario that we project, year, state, quantity, sex and age: people on 1 January, births, deaths and
      migrants. It is a cohort-component projection with moves between the states, and stands in for the official
      forecast of the paper's section 5.1.
    columns: [*scenario, *year, *state_code, *quantity, *sex, *age, *persons]
    data_tests:
      - within_range:
          name: no_projected_figure_is_negative
          arguments:
            column_name: persons

  - name: int_projection_targets
    config: {materialized: by_scenario}
    description: >
      One row per scenario that we project, year, state or country, and indicator or flow: a value that the projection
      must meet. The user's assumptions are points on a line. What is given, such as a count or the last year of the
      official forecast (paper, section 5.1), holds for its year alone.
    columns: [*scenario, *year, *region_code, *target, *value, *is_given, *place, *generation]

  - name: int_scenarios
    description: >
      One row per scenario that the database holds: where its states come from, how far an official forecast goes
      (paper, section 5.1), and from which year we project it ourselves.
    columns: &scenario_columns [
      *scenario, *lineage, *root, *is_own, *is_chosen, *based_on, *kind, *last_official_year, *last_official_events,
      *horizon, *counts_until, *first_year
    ]

  - name: int_scenarios_due
    description: The scenarios that this run computes. That is all of them, unless `gepoc project` keeps some.
    columns: *scenario_columns

  - name: int_state_paths
    config: {materialized: by_scenario}
    description: >
      One row per scenario, future year, state or country, and direction: how 500 possible futures deviate from the
      scenario, summed over the ages below each age. The forecast of the paper's section 5.1 has no such uncertainty.
    columns: [*scenario, *year, *state_code, *direction, *below_age]

unit_tests:
  - name: a_projection_is_given_what_is_known_and_assumes_the_rest
    description: >
      The user's scenario keeps its rows from its first year on, and is given the counted migrants. The official variant is
      given its last year's events, and the indicator that ended a year before. Neither sees the other's rows.
    model: int_projection_targets
    given:
      - input: ref('int_trend')
        rows: [{target: net_migration, region_code: 1, year: 2022, value: 9, is_start: false}]
      - input: ref('int_scenarios_due')
        format: sql
        rows: |
          select *, null as based_on
          from (values ('mine', true, 2022, ['mine'], null), ('main', false, 2080, [], 'main'))
            as scenarios (scenario, is_own, first_year, lineage, root)
      - input: ref('int_official_indicators')
        format: csv
        rows: |
          scenario,year,region_code,indicator,sex,age,value
          main,2078,1,life_expectancy,f,65,25
          main,2079,1,life_expectancy,f,65,26
      - input: ref('stg_forecast_movement')
        format: csv
        rows: |
          scenario,year,state_code,flow,persons
          main,2079,1,births,90
          main,2080,1,births,100
      - input: ref('int_state_counts')
        rows: [{year: 2022, state_code: 1, flow: immigration, persons: 7}]
      - {input: "ref('stg_workbook_deaths')", rows: [{year: 2021}]}
      - input: ref('stg_assumptions')
        format: csv
        rows: |
          scenario,year,region_code,indicator,value,file,place
          mine,2021,0,immigrants,5,a.csv,line 2
          mine,2030,0,life_expectancy_men,85,a.csv,line 3
    expect:
      format: csv
      rows: |
        scenario,year,region_code,target,value,is_given
        main,2080,1,life_expectancy_65_f,26,true
        main,2080,1,births,100,true
        mine,2022,1,immigration,7,true
        mine,2030,0,life_expectancy_0_m,85,false

  - name: a_scenario_is_projected_from_the_last_count_or_from_the_end_of_its_forecast
    description: >
      The trend and what rests on it start at the last count. An estate on a variant keeps that variant's states, and is
      carried on from the last year that has both people and events. A variant within its own years needs no projection.
    model: int_scenarios
    overrides: {macros: {chosen_method: refined}}
    given:
      - input: ref('stg_scenarios')
        format: sql
        rows: |
          select *, false as is_chosen, null as based_on
          from (
            values ('trend', [], 'trend', 2075), ('alone', ['alone'], null, 2040), ('estate', ['estate'], 'main', 2090),
            ('main', [], 'main', 2060)
          ) as scenarios (scenario, lineage, root, horizon)
      - {input: "ref('stg_forecast_population')", rows: [{scenario: main, year: 2080}, {scenario: growth, year: 2100}]}
      - {input: "ref('stg_forecast_movement')", rows: [{scenario: main, year: 2079}]}
      - {input: "ref('stg_last_count')", rows: [{year: 2025}]}
    expect:
      rows:
        - {scenario: trend, kind: trend, is_own: true, last_official_year: 0, counts_until: 2025, first_year: 2025}
        - {scenario: alone, kind: own, is_own: true, last_official_year: 0, counts_until: 2025, first_year: 2025}
        - {scenario: estate, kind: own, is_own: false, last_official_year: 2080, counts_until: 2025, first_year: 2079}
        - {scenario: main, kind: official, is_own: false, last_official_year: 2080, counts_until: 2025, first_year: null}
