anchors:
  - &age {name: age, description: "{{ doc('age') }}"}
  - &age_block {name: age_block, description: "{{ doc('age_block') }}"}
  - &age_class {name: age_class, description: "{{ doc('age_class') }}"}
  - &births {name: births, description: "{{ doc('births') }}"}
  - &country_age_total {name: country_age_total, description: "{{ doc('country_age_total') }}"}
  - &deaths {name: deaths, description: "{{ doc('deaths') }}"}
  - &flow {name: flow, description: "{{ doc('flow') }}"}
  - &has_external_ages {name: has_external_ages, description: "{{ doc('has_external_ages') }}"}
  - &has_internal_ages {name: has_internal_ages, description: "{{ doc('has_internal_ages') }}"}
  - &has_only_totals {name: has_only_totals, description: "{{ doc('has_only_totals') }}"}
  - &is_fixed {name: is_fixed, description: "{{ doc('is_fixed') }}"}
  - &is_forecast {name: is_forecast, description: "{{ doc('is_forecast') }}"}
  - &is_raised {name: is_raised, description: "{{ doc('is_raised') }}"}
  - &iterations {name: iterations, description: "{{ doc('iterations') }}"}
  - &miss_before_scaling {name: miss_before_scaling, description: "{{ doc('miss_before_scaling') }}"}
  - &pattern_id {name: pattern_id, description: "{{ doc('pattern_id') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &persons_after {name: persons_after, description: "{{ doc('persons_after') }}"}
  - &persons_before {name: persons_before, description: "{{ doc('persons_before') }}"}
  - &population_end {name: population_end, description: "{{ doc('population_end') }}"}
  - &population_start {name: population_start, description: "{{ doc('population_start') }}"}
  - &prior {name: prior, description: "{{ doc('prior') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &region_id {name: region_id, description: "{{ doc('region_id') }}"}
  - &region_level {name: region_level, description: "{{ doc('region_level') }}"}
  - &residual {name: residual, description: "{{ doc('residual') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &shortfall {name: shortfall, description: "{{ doc('shortfall') }}"}
  - &state_class_total {name: state_class_total, description: "{{ doc('state_class_total') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &state_sex_total {name: state_sex_total, description: "{{ doc('state_sex_total') }}"}
  - &status {name: status, description: "{{ doc('status') }}"}
  - &weight {name: weight, description: "{{ doc('weight') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_cohort_counts
    description: >
      One row per year whose migration is fitted to the cohorts, state, sex and age: the population at both ends of the
      year, births and deaths. Migration must explain the rest of the balance (paper, section 3.4).
    columns: [*year, *state_code, *sex, *age, *population_start, *population_end, *births, *deaths]

  - name: int_cohort_flows
    description: >
      One row per year whose migration is fitted to the cohorts, flow, state, sex and age: the paper's value (sections
      6.4, 6.5 and 6.8) to start from, and each total that the cell must keep.
    columns: [
      *year, *flow, *state_code, *sex, *age, *is_fixed, *prior, *state_sex_total, *age_class, *state_class_total,
      *country_age_total
    ]

  - name: int_cohort_migration_fitted
    description: >
      One row per year whose migration is fitted to the cohorts, flow, state, sex and age: migrants that carry each
      cohort from one 1 January to the next, so that the balance of the paper's section 3.4 holds at every age.
    columns: [
      *year, *flow, *state_code, *sex, *age, *is_fixed, *persons, *status, *iterations, *residual, *miss_before_scaling
    ]
    data_tests:
      - sums_match:
          name: refined_migration_keeps_its_totals
          arguments:
            to: ref('int_cohort_totals')
            by: [year, flow, state_code, sex]
            to_of: state_sex_total
            to_where: (year, flow) in (select (year, flow) from {{ ref('int_cohort_flows') }} where not is_fixed)
          config:
            where: not is_fixed

  - name: int_cohort_totals
    description: >
      One row per year whose migration is fitted to the cohorts, flow, state and sex: the total that the fit must keep.
      In the forecast, immigrants close each state's balance, where the paper's section 6.5 closes only Austria's.
    columns: [*year, *flow, *state_code, *sex, *state_sex_total, *is_raised]

  - name: int_cohort_years
    description: >
      One row per year whose migration is fitted to the cohorts' balance (paper, section 3.4), and which of its ages are
      known and must stay.
    columns: [*year, *has_external_ages, *has_only_totals, *has_internal_ages, *is_forecast]

  - name: int_emigrant_age_weights_refined
    description: >
      One row per year that has only totals of migrants, state, sex and age: the nearest counted years' rates of
      emigration, times this year's population. The paper's section 6.4 lends the counts, so that a growing age group
      would seem ever less likely to leave.
    columns: [*year, *pattern_id, *state_code, *sex, *age, *weight]

  - name: int_emigrants_by_municipality_refined
    description: >
      One row per year, municipality, sex and age: emigrants, fitted to the table of components in the years that have
      one, and by the paper's section 6.4 elsewhere.
    columns: [*year, *state_code, *region_code, *sex, *age, *persons]

  - name: int_emigrants_by_state_refined
    description: >
      One row per year, state, sex and age, zeros included: emigrants, fitted to the cohorts where their ages are not
      counted, and by the paper's section 6.4 elsewhere.
    columns: [*year, *state_code, *sex, *age, *persons]
    data_tests:
      - sums_match:
          name: refined_emigrants_sum_to_their_totals
          arguments:
            to: ref('int_migration_totals')
            by: [year, state_code]
            # More people leave where the balance leaves no other way.
            to_where: >-
              flow = 'emigration'
              and (year, state_code) not in (select (year, state_code) from {{ ref('int_cohort_totals') }} where is_raised)
            only_groups_of_to: true

  - name: int_immigrants_by_municipality_refined
    description: >
      One row per year, municipality, sex and age: immigrants, fitted to the table of components in the years that have
      one, and by the paper's section 6.5 elsewhere.
    columns: [*year, *state_code, *region_code, *sex, *age, *persons]

  - name: int_immigrants_by_state_refined
    description: >
      One row per year, state, sex and age: whole immigrants, fitted to the cohorts where their ages are not counted,
      and by the paper's section 6.5 elsewhere.
    columns: [*year, *state_code, *sex, *age, *persons]

  - name: int_immigration_shortfall_refined
    description: >
      One row per year that has only totals of migrants, and sex: the shortfall of the paper's section 6.5. A fitted
      forecast year has none, because the refined method closes its balance with more emigrants instead.
    columns: [*year, *sex, *shortfall]

  - name: int_migrant_counts_to_meet
    description: >
      One row per year, flow and municipality: its migrants in the table of components. The paper's sections 6.4 and 6.5
      do not use that table. A year with a municipal file of migrants meets its counts already.
    columns: [*year, *flow, *state_code, *region_code, *persons]

  - name: int_migrants_fitted_to_counts
    description: >
      One row per year with a table of components, flow, municipality, sex and age: the state's migrants, spread like
      the residents and fitted by IPF to each municipality's count. Immigrants are whole people, as in the paper's
      section 6.5.
    columns: [*year, *flow, *state_code, *region_code, *sex, *age, *persons, *status, *iterations, *residual]

  - name: int_migration_adjustments_refined
    description: >
      One row per year, state, flow, sex and age that is fitted to the cohorts: its migrants by the paper's sections 6.4
      to 6.8, and after the fit.
    columns: [*year, *region_level, *region_id, *flow, *sex, *age, *persons_before, *persons_after]

  - name: int_migration_before_cohort_fit
    description: >
      One row per year, flow, state, sex and age: external and internal migrants by the paper's sections 6.4, 6.5 and
      6.8. The refined method starts from these, and moves them as little as it can.
    columns: [*year, *flow, *state_code, *sex, *age, *persons]

  - name: int_migration_municipal_weights_refined
    description: >
      One row per year with migrants counted by age, flow, municipality, sex and age: its weight within the state. Most
      migrants are foreign citizens. So where the paper's sections 6.4 and 6.5 would have to go by all residents, they
      count by the place's share of foreign citizens, if that is known, and by its level in the nearest table of
      components. That level leans on 1 as if by ten more migrants, and fades by a twentieth each year.
    columns: [*year, *flow, *state_code, *region_code, *sex, *age, *age_block, *weight]

  - name: int_migration_totals_by_sex_refined
    description: >
      One row per year, flow, state and sex: the workbooks' external migrants that the fit by age must meet. Unlike the
      paper's section 6.4, the refined method meets them in every year that has them.
    columns: [*year, *flow, *state_code, *sex, *persons]
