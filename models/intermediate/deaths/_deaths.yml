models:
  - name: int_deaths_observed_by_state
    description: >
      One row per observed year, state, sex and single age. Open classes are split in proportion to the nearest
      years that resolve them (paper, section 6.3, steps 3 and 4).
    data_tests:
      - sums_match:
          name: splitting_open_classes_loses_no_death
          arguments:
            to: ref('stg_workbook_deaths')
            by: [year, state_code, sex]
            all_years: true

  - name: int_deaths_by_state
    description: One row per year with a population, state, sex and age.

  - name: int_deaths_by_region
    description: One row per year, district, state or country, sex and age. Districts have their state's rates.

  - name: int_life_tables
    description: One row per year, district, state or country, sex and age (paper, section 3.3.4).
