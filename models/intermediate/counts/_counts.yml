anchors:
  - &age {name: age, description: "{{ doc('age') }}"}
  - &has_ages {name: has_ages, description: "{{ doc('has_ages') }}"}
  - &male_birth_probability {name: male_birth_probability, description: "{{ doc('male_birth_probability') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &quantity {name: quantity, description: "{{ doc('quantity') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_counted_age_classes
    description: >
      One row per counted 1 January, state, sex and age: the people of its age class, and the age's weight in that class
      (paper, section 6.1, step 6). Municipal counts go before the workbooks'. Most classes are single ages. Older years
      end in 95 and over, which is split as in the nearest years that resolve it.
    columns: []

  - name: int_counted_population
    description: >
      One row per counted 1 January, state, sex and single age: its people (paper, section 6.1, step 6). Age classes are
      split into whole people by Huntington-Hill.
    columns: []
    data_tests:
      - sums_match:
          name: splitting_age_classes_loses_no_resident
          arguments:
            to: ref('int_counted_age_classes')
            by: [year, state_code, sex]
            to_of: class_persons
            to_where: age = age_from
            all_years: true

  - name: int_counted_state_flows
    description: >
      One row per year, state and flow: migrants, as the files by municipality or district count them (paper, sections
      6.4 to 6.8). They stand in the marts even if their year is otherwise projected, so a projection must meet them.
    columns: []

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

  - name: int_male_birth_probability
    description: >
      One row: the probability that a newborn is a boy, as the unweighted mean of the observed yearly shares (paper,
      section 6.2.2).
    columns: [*male_birth_probability]

  - name: int_municipal_counts
    description: >
      One row per year, municipality and quantity (`residents`, `foreigners`, `births` or `deaths`): its counted total,
      on the newest boundaries. `has_ages` marks the years with a municipal file, the only ones that the paper's section
      6.1 uses.
    columns: [*year, *quantity, *state_code, *region_code, *persons, *has_ages]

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

  - name: int_state_history
    description: >
      One row per counted 1 January, state, sex and age, zeros included: the people, births and deaths that a projection
      starts from and learns its rates from (paper, sections 6.1 to 6.3).
    columns: []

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
