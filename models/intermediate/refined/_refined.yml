models:
  - name: int_births_reference_smoothed
    description: "One row per purpose, state and fertile age: the smoothed reference rate."

  - name: int_deaths_history
    description: "One row per purpose, past year, state, sex and age: deaths and the mean population."

  - name: int_deaths_reference_smoothed
    description: >
      One row per purpose, state, sex and age: the smoothed death rate of `reference_year`, and its yearly trend.

  - name: int_migration_as_in_paper
    description: >
      One row per year, flow, state, sex and age: the paper's method, which the refined one starts from.

  - name: int_cohort_years
    description: >
      One row per year whose migration the refined method fits to the cohorts, and what is counted in it. Empty
      with the paper's method.

  - name: int_cohort_counts
    description: >
      One row per such year, state, sex and age: the population at both ends of the year, births and deaths.

  - name: int_cohort_totals
    description: >
      One row per such year, flow, state and sex: the total to keep. In the forecast, immigrants close each
      state's balance.

  - name: int_cohort_flows
    description: >
      One row per such year, flow, state, sex and age: the starting value, and each total that the cell must keep.

  - name: int_cohort_migration_fitted
    description: >
      One row per such year, flow, state, sex and age: migration that carries the cohorts through the year.
    data_tests:
      - sums_match:
          name: refined_migration_keeps_its_totals
          arguments:
            to: ref('int_cohort_totals')
            by: [year, flow, state_code, sex]
            to_of: state_sex_total
            to_where: (year, flow) in (select (year, flow) from intermediate.int_cohort_flows where not is_fixed)
          config:
            where: not is_fixed

  - name: int_district_cohorts
    description: >
      One row per such year, district, sex and age: its population and events, the paper's movers, and the state's
      refined movers.

  - name: int_movers_refined_by_district
    description: >
      One row per such year, sex, side, district and age: the state's movers, shared out so that the districts'
      cohorts do not drift.

  - name: int_flows_refined_margins
    description: >
      One row per such year, sex, origin and destination district: the paper's flow, and the three totals that it
      must meet.

  - name: int_flows_refined
    description: >
      One row per such year, sex, origin and destination district: fitted by IPF to the districts' new totals,
      with the flows between states kept.
