models:
  - name: int_population_observed_by_municipality
    description: One row per observed year, municipality, sex and age, on the newest boundaries.
    data_tests:
      - sums_match:
          name: boundary_changes_lose_no_resident
          arguments:
            to: ref('stg_municipal_population')
            by: [year, sex, age]
            all_years: true

  - name: int_population_observed_by_state
    description: >
      One row per observed year, state, sex and age class: from the municipal files where there are any, else from
      the workbooks.

  - name: int_population_classes_by_state
    description: >
      One row per year, state, sex and age class: observed, or else the chosen forecast variant. The forecast's
      own past is not used (paper, section 6.1).

  - name: int_population_age_class_weights
    description: >
      One row per year, state, sex and age that is known only as part of a class: its weight (paper, section 6.1,
      step 6).

  - name: int_population_age_classes_split
    description: "One row per such year, state, sex and age: the class, split by Huntington-Hill."

  - name: int_population_by_state
    description: One row per year, state, sex and single age.
    data_tests:
      - sums_match:
          name: splitting_age_classes_loses_no_resident
          arguments:
            to: ref('int_population_classes_by_state')
            by: [year, state_code, sex]
            all_years: true

  - name: int_population_pattern_years
    description: One row per year without municipal counts and observed year that lends it a pattern.

  - name: int_population_municipal_weights
    description: "One row per pattern, municipality, sex and age: the population summed over the pattern's years."

  - name: int_population_totals_to_spread
    description: One row per year without municipal counts, state, sex and age, with its pattern.

  - name: int_population_spread_to_municipalities
    description: >
      One row per year without municipal counts, municipality, sex and age: the state's count, apportioned by
      Huntington-Hill (paper, section 6.1, steps 3 and 7).
    data_tests:
      - sums_match:
          name: municipalities_sum_to_their_state
          arguments:
            to: ref('int_population_totals_to_spread')
            by: [year, state_code, sex, age]
            all_years: true

  - name: int_population_by_municipality
    description: One row per year, municipality, sex and age, observed or spread.

  - name: int_population_by_region
    description: One row per year, district, state or country, sex and age.

  - name: int_population_vienna_totals
    description: >
      One row per year, district of Vienna, sex and age, with the nearest year of the city's projection. Empty
      without one.

  - name: int_population_vienna_weights
    description: >
      One row per year of the city's projection, registration district, sex and age: the count of the age's class.

  - name: int_population_by_registration_district
    description: >
      One row per year, registration district, sex and age: the district's count, made whole with both margins
      held (paper, section 6.1, step 8).
    data_tests:
      - sums_match:
          name: registration_districts_sum_to_their_district
          arguments:
            to: ref('int_population_vienna_totals')
            by: [year, municipality_code, sex, age]
            all_years: true

  - name: int_mean_population
    description: >
      One row per year, district, state or country, sex and age, zeros included: the mean of this and the next 1
      January (paper, section 3.3.2).

  - name: int_population_balance
    description: One row per year with deaths and external migration, district, state or country, and sex (paper, section 3.4).
