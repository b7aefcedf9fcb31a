anchors:
  # A view shows each municipality at several levels. Its rows are tested once, in the model that holds them, and a few
  # years prove that the view publishes them rightly.
  - &few_years
    where: year in (1980, 2000, 2020, 2040, 2060, 2080, 2100)
  - &coarse_levels
    where: region_level not like 'municipalities%'
  - &coarse_levels_and_few_years
    where: region_level not like 'municipalities%' or year in (1980, 2000, 2020, 2040, 2060, 2080, 2100)
  - &year {name: year, data_type: smallint, description: "{{ doc('year') }}"}
  - &region_level {name: region_level, data_type: varchar, description: "{{ doc('region_level') }}"}
  - &region_id {name: region_id, data_type: varchar, description: "{{ doc('region_id') }}"}
  - &sex {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
  - &age {name: age, data_type: smallint, description: "{{ doc('age') }}"}
  - &whole_persons
    name: persons
    data_type: integer
    description: "{{ doc('whole_persons') }}"
    data_tests:
      - within_range:
          arguments:
            whole: true
  - &persons
    name: persons
    data_type: double
    description: "{{ doc('persons') }}"
    data_tests:
      - within_range

models:
  - name: emigrants
    description: >
      One row per year, region, sex and age: people who move abroad (paper, section 6.4). Levels: `country` to
      `municipalities_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
          config: *coarse_levels_and_few_years
      - levels_add_up:
          arguments:
            by: [sex, age]
          config: *few_years
      - levels_add_up:
          name: emigrants_of_districts_and_states_add_up_in_every_year
          arguments:
            by: [sex, age]
          config: *coarse_levels
    columns: [*year, *region_level, *region_id, *sex, *age, *persons]

  - name: immigrants
    description: >
      One row per year, region, sex and age: people who arrive from abroad, at all seven levels (paper, section
      6.5).
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
          config: *coarse_levels_and_few_years
      - levels_add_up:
          arguments:
            by: [sex, age]
          config: *few_years
      - levels_add_up:
          name: immigrants_of_districts_and_states_add_up_in_every_year
          arguments:
            by: [sex, age]
          config: *coarse_levels
    columns: [*year, *region_level, *region_id, *sex, *age, *whole_persons]

  - name: migration_adjustments
    description: >
      One row per year, state, flow, sex and age that the refined method has fitted: what it changed. Empty with
      the paper's method.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, flow, sex, age]
    columns:
      - *year
      - *region_level
      - *region_id
      - name: flow
        data_type: varchar
        description: "`emigration`, `immigration`, `internal_emigration` or `internal_immigration`."
      - *sex
      - *age
      - name: persons_before
        data_type: double
        description: Before the fit to the cohorts, from the same births and deaths.
      - name: persons_after
        data_type: double
        description: As in the marts.
        data_tests:
          - within_range
