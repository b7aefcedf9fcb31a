anchors:
  - &age {name: age, description: "{{ doc('age') }}"}
  - &estimate {name: estimate, description: "{{ doc('estimate') }}"}
  - &expected {name: expected, description: "{{ doc('expected') }}"}
  - &iterations {name: iterations, description: "{{ doc('iterations') }}"}
  - &municipality_code {name: municipality_code, description: "{{ doc('municipality_code') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &residual {name: residual, description: "{{ doc('residual') }}"}
  - &runs_backwards {name: runs_backwards, description: "{{ doc('runs_backwards') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &status {name: status, description: "{{ doc('status') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}
  - &years_from_count {name: years_from_count, description: "{{ doc('years_from_count') }}"}

models:
  - name: int_municipal_totals_expected_refined
    description: >
      One row per year and municipality: the total that the refined method aims at, in place of the paper's section 6.1.
      With only one counted year there is no trend, and the totals are left to the cohorts. Housing moves them too.
    columns: [*year, *state_code, *region_code, *years_from_count, *runs_backwards, *estimate, *expected]

  - name: int_population_by_registration_district_refined
    description: >
      One row per year, registration district of Vienna, sex and age: whole people who meet the city's register, and are
      carried on from it like a state's municipalities. Without the register they are split as in the paper's section
      6.1.
    columns: [*year, *municipality_code, *region_code, *sex, *age, *persons]

  - name: int_population_spread_to_municipalities_refined
    description: >
      One row per year without municipal counts, municipality, sex and age: whole people, from cohorts that age and are
      fitted to the expected totals. It replaces the frozen shares of the paper's section 6.1. After the last count it
      is the chosen scenario's projection, rounded.
    columns: [*year, *state_code, *region_code, *sex, *age, *persons, *status, *iterations, *residual]
    data_tests:
      - sums_match:
          name: counted_municipal_totals_are_met
          arguments:
            to: ref('int_municipal_counts')
            by: [year, region_code]
            to_where: >-
              quantity = 'residents' and not has_ages
              and year in (select year from {{ ref('int_population_years') }} where source in ('states', 'totals'))
