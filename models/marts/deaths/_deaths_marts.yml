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
  - name: deaths
    description: >
      One row per year, region, sex and age: deaths (paper, section 6.3). Levels: `country` to
      `districts_districts`.
      {{ doc('district_mortality_warning') }}
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
      - levels_add_up:
          arguments:
            by: [sex, age]
    columns: [*year, *region_level, *region_id, *sex, *age, *persons]

  - name: life_tables
    description: >
      One row per year, region, sex and age: the period life table, computed as the publisher does (paper, section
      3.3.4). Levels: `country` to `districts_districts`.
      {{ doc('district_mortality_warning') }}
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
      - complete_grid
      - holds:
          name: centenarians_have_few_years_left
          description: >
            Official life tables give about two years at 100. Scenarios of long lives reach five by the century's end.
          arguments:
            condition: life_expectancy <= if(year <= 2080, 4.5, 7)
          config:
            where: age = 100
            severity: warn
      - holds:
          name: life_expectancy_at_birth_is_believable
          description: >
            The states have had at least 64 years since 1961, and no official forecast comes near 100. The small
            sample's states stray five years further by chance.
          arguments:
            condition: life_expectancy between 55 and 100
          config:
            where: age = 0 and region_level = 'federalstates'
            severity: warn
    columns:
      - *year
      - *region_level
      - *region_id
      - *sex
      - *age
      - name: death_probability
        data_type: double
        description: >
          Farr's probability from this calendar year alone, so it is 0 where nobody happened to die. From 95 on, thin
          cells lean on Austria's rate. The simulation uses `death_probabilities` instead.
        data_tests:
          - within_range:
              arguments:
                at_most: 1
      - name: survivors
        data_type: double
        description: Those who reach this age, of 100,000 born.
        data_tests:
          - within_range:
              arguments:
                at_most: 100000
      - name: life_expectancy
        data_type: double
        description: Years still to live at this age.
        data_tests:
          - within_range
