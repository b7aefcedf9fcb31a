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
    data_tests:
      - sums_match:
          name: deaths_sum_to_their_forecast
          arguments:
            to: ref('int_fit_totals')
            by: [year, state_code]
            to_where: purpose = 'forecast' and flow = 'deaths'

  - name: int_deaths_by_region
    description: One row per year, district, state or country, sex and age. Districts have their state's rates.

  - name: int_life_tables
    description: One row per year, district, state or country, sex and age (paper, section 3.3.4).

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
