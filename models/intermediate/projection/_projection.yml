anchors:
  - &age {name: age, description: "{{ doc('age') }}"}
  - &indicator {name: indicator, description: "{{ doc('indicator') }}"}
  - &is_given {name: is_given, description: "{{ doc('is_given') }}"}
  - &kind {name: kind, description: "{{ doc('kind') }}"}
  - &purpose {name: purpose, description: "{{ doc('purpose') }}"}
  - &quantity {name: quantity, description: "{{ doc('quantity') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &target {name: target, description: "{{ doc('target') }}"}
  - &value {name: value, description: "{{ doc('value') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_future_by_state
    description: >
      One row per scenario, 1 January that is not counted, state, sex and age: its people, from the official forecast
      (paper, section 5.1) as far as that goes, and else from our own projection.
    columns: []

  - name: int_official_age_classes
    description: >
      One row per official variant, forecast 1 January, state, sex and age: the people of its age class, and the age's
      weight in that class (paper, sections 5.1 and 6.1, step 6). The forecast's own past is not used. Only the main
      variant has single ages, so they guide the other variants. Elsewhere the nearest years do.
    columns: []

  - name: int_official_indicators
    description: >
      One row per official variant, year, state or country, and indicator (paper, section 5.1). Unlike the paper, we
      replace a forecast of whole numbers by the smoothest series that rounds to it.
    columns: [*year, *region_code, *indicator, *sex, *age, *value]

  - name: int_official_population
    description: >
      One row per official variant, forecast 1 January, state, sex and single age: its people (paper, section 6.1, step
      6). Age classes are split into whole people by Huntington-Hill.
    columns: []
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
    description: >
      One row per scenario that we project, year, state, quantity, sex and age: people on 1 January, births, deaths and
      migrants. It is a cohort-component projection with moves between the states, and stands in for the official
      forecast of the paper's section 5.1.
    columns: [*purpose, *year, *state_code, *kind, *quantity, *sex, *age, *value]
    data_tests:
      - within_range:
          name: no_projected_figure_is_negative
          arguments:
            column_name: persons

  - name: int_projection_targets
    description: >
      One row per scenario that we project, year, state or country, and indicator or flow: a value that the projection
      must meet. The user's assumptions are points on a line. What is given, such as a count or the last year of the
      official forecast (paper, section 5.1), holds for its year alone.
    columns: [*purpose, *year, *region_code, *target, *value, *is_given]

  - name: int_scenarios
    description: >
      One row per scenario that the vars `scenario` and `further_scenarios` ask for: how far its official forecast goes
      (paper, section 5.1), from which year we project it ourselves, and its last 1 January. Any name but an official
      variant's is a scenario of the user's own.
    columns: []
