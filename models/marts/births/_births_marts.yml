anchors:
  - &year {name: year, data_type: smallint, description: "{{ doc('year') }}"}
  - &region_level {name: region_level, data_type: varchar, description: "{{ doc('region_level') }}"}
  - &region_id {name: region_id, data_type: varchar, description: "{{ doc('region_id') }}"}
  - &sex {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
  - &age {name: age, data_type: smallint, description: "{{ doc('age') }}"}
  - &persons
    name: persons
    data_type: double
    description: "{{ doc('persons') }}"
    data_tests:
      - within_range

models:
  - name: births
    description: >
      One row per year, region and sex of the child: live births (paper, section 6.2.3). Levels: `country` to
      `districts_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex]
      - levels_add_up:
          arguments:
            by: [sex]
      - sums_match:
          name: births_by_sex_equal_births_by_mother
          arguments:
            to: ref('births_by_mother')
            by: [year, region_level, region_id]
            all_years: true
    columns: [*year, *region_level, *region_id, *sex, *persons]

  - name: births_by_mother
    description: >
      One row per year, region and mother's age: live births (paper, section 6.2.1). Levels: `country` to
      `districts_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, age]
      - levels_add_up:
          arguments:
            by: [age]
    columns: [*year, *region_level, *region_id, *age, *persons]

  - name: fertility_indicators
    description: >
      One row per year and region with births (paper, section 3.3.2). Levels: `country` to `districts_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id]
      - holds:
          name: fertility_is_believable
          description: >
            Since 1961 the states have had between 1.1 and 3.6 children per woman, at mean ages between 25 and 32.
          arguments:
            condition: total_fertility_rate between 0.7 and 4 and mean_age_at_childbearing between 23 and 38
          config:
            where: region_level = 'federalstates'
            severity: warn
    columns:
      - *year
      - *region_level
      - *region_id
      - name: total_fertility_rate
        data_type: double
        description: Children per woman, at this year's rates.
        data_tests:
          - within_range
      - name: mean_age_at_childbearing
        data_type: double
        description: Mean age of mothers at this year's rates, with age a counted as a + 0.5.
        data_tests:
          - within_range:
              arguments:
                at_most: 100
