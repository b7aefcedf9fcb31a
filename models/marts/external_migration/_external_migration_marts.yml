anchors:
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
      - levels_add_up:
          arguments:
            by: [sex, age]
    columns: [*year, *region_level, *region_id, *sex, *age, *persons]

  - name: immigrants
    description: >
      One row per year, region, sex and age: people who arrive from abroad, at all seven levels (paper, section
      6.5).
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
      - levels_add_up:
          arguments:
            by: [sex, age]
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
