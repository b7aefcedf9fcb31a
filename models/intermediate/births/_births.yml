models:
  - name: int_male_birth_probability
    description: "One row: the unweighted mean of the yearly shares of boys (paper, section 6.2.2)."

  - name: int_births_by_mother_by_state
    description: One row per year, state and mother's age (paper, section 6.2.1).

  - name: int_births_by_mother_by_region
    description: >
      One row per year, district, state or country, and mother's age. Districts have their state's rates.

  - name: int_births_by_state
    description: One row per year, state and sex of the child (paper, section 6.2.3).
    data_tests:
      - sums_match:
          name: births_sum_to_their_forecast
          arguments:
            to: ref('int_fit_totals')
            by: [year, state_code]
            to_where: purpose = 'forecast' and flow = 'births'

  - name: int_births_by_region
    description: >
      One row per year, district, state or country, and sex of the child. Districts have their state's share of
      boys.

  - name: int_fertility_indicators
    description: One row per year and district, state or country with births (paper, section 3.3.2).
