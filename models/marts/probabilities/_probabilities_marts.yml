anchors:
  - &year {name: year, data_type: smallint, description: "{{ doc('year') }}"}
  - &region_level {name: region_level, data_type: varchar, description: "{{ doc('region_level') }}"}
  - &region_id {name: region_id, data_type: varchar, description: "{{ doc('region_id') }}"}
  - &sex {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
  - &age {name: age, data_type: smallint, description: "{{ doc('age') }}"}
  - &probability
    name: probability
    data_type: double
    description: "{{ doc('probability') }}"
    data_tests:
      - within_range:
          arguments:
            at_most: 1
  - &is_adjusted {name: is_adjusted, data_type: boolean, description: "{{ doc('is_adjusted') }}"}

models:
  - name: birth_probabilities
    description: >
      One row per year, region and woman's age: the probability of giving birth, with multiple births counted
      (paper, section 6.6). `sex` is always `f`. Levels: `country` to `districts_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
      - complete_grid:
          arguments:
            sexes: 1
    columns: [*year, *region_level, *region_id, *sex, *age, *probability, *is_adjusted]

  - name: death_probabilities
    description: >
      One row per year, region, sex and age: the probability of dying (paper, section 6.6). It is exactly 0 where nobody
      happened to die in this year or the next, which is common at young ages; pool several years to see the risk.
      Levels: `country` to `districts_districts`.
      {{ doc('district_mortality_warning') }}
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
      - complete_grid
    columns: [*year, *region_level, *region_id, *sex, *age, *probability, *is_adjusted]

  - name: emigration_probabilities
    description: >
      One row per year, region, sex and age: the probability of moving abroad (paper, section 6.6). The refined
      method multiplies it by the factor in `emigration_alignment`. Levels: `country` to `districts_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
      - complete_grid
    columns: [*year, *region_level, *region_id, *sex, *age, *probability, *is_adjusted]

  - name: internal_emigration_probabilities
    description: >
      One row per year, region, sex and age: the probability of moving to another home in Austria (paper, section
      6.9). Levels: `country` to `districts_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
      - complete_grid:
          arguments:
            last_age: 95
            regions: ref('int_internal_regions')
      - holds:
          name: no_move_is_certain
          arguments:
            condition: probability < 1
    columns: [*year, *region_level, *region_id, *sex, *age, *probability, *is_adjusted]

  - name: emigration_alignment
    description: >
      One row per year, region, sex and age: the factor by which the refined method has multiplied the emigration
      probability, so that a simulation stays on the published population. Empty with the paper's method. Levels:
      `country` to `districts_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
    columns:
      - *year
      - *region_level
      - *region_id
      - *sex
      - *age
      - name: factor
        data_type: double
        description: From 0.8 to 1.25. Below 1 where the simulation would fall short of people.
        data_tests:
          - within_range:
              arguments:
                at_least: 0.799
                at_most: 1.251

  - name: event_rates
    description: >
      One row per year, region, sex and age: events for each year lived, so that a rate times `mean_population` gives
      the events. A rate is 0 without events. It is NULL in a year whose events are unknown, and where a cell has
      events but nobody on either 1 January. Levels: `country` to `districts_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
          config:
            where: region_level = 'federalstates'
      - holds:
          name: rates_are_finite_and_only_women_give_birth
          arguments:
            condition: >
              least(birth_rate, death_rate, emigration_rate, 0) = 0
              and isfinite(greatest(birth_rate, death_rate, emigration_rate, 0))
              and (sex = 'f' or coalesce(birth_rate, 0) = 0)
          config:
            where: year in (1980, 2000, 2020, 2040)
    columns:
      - *year
      - *region_level
      - *region_id
      - *sex
      - *age
      - {name: birth_rate, data_type: double, description: "Children of either sex for each year lived; 0 for men."}
      - {name: death_rate, data_type: double, description: Deaths for each year lived.}
      - {name: emigration_rate, data_type: double, description: Departures abroad for each year lived.}
