models:
  - name: int_migration_observed_by_municipality
    description: One row per observed year, flow, municipality and age class, on the newest boundaries.
    data_tests:
      - sums_match:
          name: boundary_changes_lose_no_migrant
          arguments:
            to: ref('stg_municipal_migration')
            by: [year, flow, age_from]
            all_years: true
      - reaches_mart:
          name: municipal_immigrants_reach_the_mart
          arguments:
            mart: ref('immigrants')
            region_level: municipalities_districts
            region_id: region_code::varchar
            by: []
            age_classes: true
          config:
            where: flow = 'immigration'
      - reaches_mart:
          name: municipal_emigrants_reach_the_mart
          arguments:
            mart: ref('emigrants')
            region_level: municipalities_districts
            region_id: region_code::varchar
            by: []
            age_classes: true
            tolerance: 1.0e-6 # fits stop at 1e-8
          config:
            where: flow = 'emigration'

  - name: int_migration_observed_years
    description: >
      One row per year for which some source counts external migrants by age: which sources do, and the nearest
      year with a population.

  - name: int_migration_age_classes
    description: "One row per such year and age: the age class in which the states' migrants are known."

  - name: int_migration_state_margins
    description: >
      One row per such year, flow, state, sex and age: a seed, and each observed total that the cell belongs to.

  - name: int_migration_fitted_by_state
    description: >
      One row per such year, flow, state, sex and age: the seed fitted to the observed totals by IPF. With both
      open data files this is the paper's proportional split (section 6.4, step 2).
    data_tests:
      - sums_match:
          name: fitted_migrants_meet_the_states_totals_by_sex
          arguments:
            to: ref('int_migration_state_margins')
            by: [year, flow, state_code, sex]
            to_of: state_sex_total
            to_where: age = 0 and state_sex_total is not null

  - name: int_migration_municipal_weights
    description: >
      One row per such year, flow, municipality, sex and age: its migrants in that age class if they are counted,
      else its population.

  - name: int_emigrants_observed_by_municipality
    description: "One row per observed year, municipality, sex and age: the state's emigrants, split in proportion."
    data_tests:
      - sums_match:
          name: municipal_emigrants_sum_to_their_state
          arguments:
            to: ref('int_emigrants_by_state')
            by: [year, state_code, sex, age]
            to_where: year in (select year from intermediate.int_migration_observed_years)

  - name: int_emigrants_by_region
    description: One row per year, district, state or country, sex and age.

  - name: int_immigrants_expected_by_state
    description: >
      One row per observed year, state, sex and age: fitted immigrants, with the age class that rounding must
      keep.

  - name: int_immigrants_observed_by_state
    description: >
      One row per observed year, state, sex and age: whole numbers that keep every observed margin (paper, section 6.5).
    data_tests:
      - sums_match:
          name: rounding_moves_no_immigrant_out_of_a_class
          arguments:
            to: ref('int_immigrants_expected_by_state')
            by: [year, state_code, age_block]
            all_years: true
            tolerance: 1.0 # exact where counted, as the staging tests show; else rounded

  - name: int_immigrants_observed_by_municipality
    description: >
      One row per observed year, municipality, sex and age: the state's immigrants, made whole with both margins held.
    data_tests:
      - sums_match:
          name: municipal_immigrants_sum_to_their_state
          arguments:
            to: ref('int_immigrants_observed_by_state')
            by: [year, state_code, sex, age]
            all_years: true

  - name: int_immigrants_by_region
    description: One row per year, district, state or country, sex and age.

  - name: int_immigrants_vienna_totals
    description: >
      One row per year, district of Vienna, sex and age, with the nearest year that has a population by
      registration district.

  - name: int_immigrants_vienna_weights
    description: "One row per such year, registration district, sex and age: its population."

  - name: int_immigrants_by_registration_district
    description: >
      One row per year, registration district, sex and age: the district's immigrants, spread like its population
      with both margins held (paper, section 6.5, step 6).
    data_tests:
      - sums_match:
          name: registration_districts_immigrants_sum_to_their_district
          arguments:
            to: ref('int_immigrants_vienna_totals')
            by: [year, municipality_code, sex, age]
            all_years: true

  - name: int_migration_totals_to_spread
    description: >
      One row per year without counts by age, flow and state: the total of the table collection, or else of the
      forecast.

  - name: int_migration_pattern_years
    description: One row per such year and observed year that lends it a pattern.

  - name: int_emigrant_shares
    description: >
      One row per pattern, municipality, sex and age: its share of the state's emigrants of that sex and age (paper, section 6.4,
      steps 3 and 4).

  - name: int_emigrants_by_state
    description: One row per year, state, sex and age.
    data_tests:
      - sums_match:
          name: emigrants_sum_to_their_forecast_or_past_totals
          arguments:
            to: ref('int_migration_totals_to_spread')
            by: [year, state_code]
            # The refined method lets more people leave where the balance leaves no other way.
            to_where: >-
              flow = 'emigration'
              and (year, state_code) not in (select (year, state_code) from intermediate.int_cohort_totals where is_raised)

  - name: int_emigrants_by_municipality
    description: >
      One row per year, municipality, sex and age. Years with only a total are computed when they are read.

  - name: int_immigrants_from_balance
    description: >
      One row per year without counts by age, and sex: the immigrants that close Austria's balance (paper, section
      6.5, step 2), floored at zero. Without a balance, the published total.
    data_tests:
      - holds:
          name: the_balance_never_asks_for_negative_immigration
          arguments:
            condition: shortfall = 0
          config:
            severity: warn

  - name: int_immigrants_state_weights
    description: "One row per such year, state and sex: the state's published immigrants."

  - name: int_immigrants_spread_to_states
    description: One row per such year, state and sex (paper, section 6.5, step 3).
    data_tests:
      - sums_match:
          name: states_immigrants_sum_to_the_balance
          arguments:
            to: ref('int_immigrants_from_balance')
            by: [year, sex]
            all_years: true

  - name: int_immigrant_patterns
    description: "One row per pattern, municipality, sex and age: immigrants summed over the pattern's years."

  - name: int_immigrants_spread_to_ages
    description: One row per such year, state, sex and age (paper, section 6.5, step 4).
    data_tests:
      - sums_match:
          name: immigrants_ages_sum_to_their_state
          arguments:
            to: ref('int_immigrants_spread_to_states')
            by: [year, state_code, sex]
            all_years: true

  - name: int_immigrants_spread_to_municipalities
    description: One row per such year, municipality, sex and age, made whole with both margins held.
    data_tests:
      - sums_match:
          name: spread_immigrants_sum_to_their_state
          arguments:
            to: ref('int_immigrants_totals_to_spread')
            by: [year, state_code, sex, age]
            all_years: true

  - name: int_immigrants_by_state
    description: One row per year, state, sex and age, observed or spread.

  - name: int_immigrants_by_municipality
    description: One row per year, municipality, sex and age, observed or spread.

  - name: int_migration_age_patterns
    description: "One row per pattern, flow, state, sex and age: migrants summed over the pattern's years."

  - name: int_emigrants_spread_by_state
    description: One row per year with only totals, state, sex and age (paper, section 6.4, steps 3 and 4).

  - name: int_emigrants_as_in_paper
    description: "One row per year, state, sex and age: emigrants by the paper's method."

  - name: int_immigrants_totals_to_spread
    description: "One row per year with only totals, state, sex and age: immigrants by the chosen method."
