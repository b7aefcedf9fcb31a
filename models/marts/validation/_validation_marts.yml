anchors:
  - &year {name: year, data_type: smallint, description: "{{ doc('year') }}"}
  - &validation_scenario
    name: scenario
    data_type: varchar
    description: "`SC1` to `SC6` of the seed `simulation_scenarios`; if refined, also `SC2_unaligned` and `SC5_unaligned`."
  - &validation_quantity
    name: quantity
    data_type: varchar
    description: >
      A count mart's name, or `internal_departures` and `internal_arrivals` for moves across a state's border.
  - &validation_period {name: period, data_type: varchar, description: "`observed` or `forecast`."}
  - &validation_region_id
    name: region_id
    data_type: varchar
    description: A state, or `AT`; for flows, the origin.
  - &validation_destination_id
    name: destination_id
    data_type: varchar
    description: For flows the destination state, else `all`.
  - &validation_sex {name: sex, data_type: varchar, description: "`m`, `f` or `all`; for births, the child's."}
  - &validation_age_group
    name: age_group
    data_type: varchar
    description: Such as `20-39`, `80+` or `all`; for births, the mother's.
  - &validation_is_counted
    name: is_counted
    data_type: boolean
    description: True if the reference stands in a source; false if it is our estimate.

models:
  - name: backtest_errors
    description: >
      One row per quantity, method, region and age group: how the forecast fits and the small-area estimates do on
      observed years that they have not seen. Empty unless the var `backtest_from` is set.
    data_tests:
      - unique_key:
          arguments:
            key: [quantity, method, region_id, age_group]
    columns:
      - name: quantity
        data_type: varchar
        description: >
          `births` or `deaths`, whose cells are years, states, sexes and ages; `population`, whose cells are the
          municipalities' totals of each year; `population_by_age`, where these are split by sex and five-year age; or
          `projection`, whose cells are the states' people by sex and age on the last observed 1 January.
      - name: method
        data_type: varchar
        description: The method that was fitted.
      - name: region_id
        data_type: varchar
        description: A state, or `AT` for the cells of all states together.
      - name: age_group
        data_type: varchar
        description: Such as `20-24`, `45+` or `all`. For births, the mother's age.
      - name: misplaced_share
        data_type: double
        description: >
          Half the absolute errors of the cells, as a fraction of the observed count. It
          includes the chance in small counts.
        data_tests:
          - within_range
      - name: bias
        data_type: double
        description: Fitted over observed, less 1.
        data_tests:
          - within_range:
              arguments:
                at_least: -1
      - name: mean_absolute_percentage_error
        data_type: double
        description: The mean of the cells' absolute errors, each as a fraction of its count. Empty cells are left out.

  - name: backtest_population
    description: >
      One row per method, tested year and municipality: its total as estimated from the counts before the var
      `backtest_from`, beside the count. The estimates are scaled to the counted states. Level:
      `municipalities_districts`. Empty without that var.
    data_tests:
      - unique_key:
          arguments:
            key: [method, region_id, year]
    columns:
      - {name: method, data_type: varchar, description: "`paper` or `refined`."}
      - *year
      - {name: region_id, data_type: varchar, description: "The municipality, or the district of Vienna."}
      - {name: years_ahead, data_type: smallint, description: The years since the last count that the method saw.}
      - {name: persons, data_type: integer, description: The estimated people on 1 January.}
      - {name: low, data_type: integer, description: "{{ doc('low') }}"}
      - {name: high, data_type: integer, description: "{{ doc('high') }}"}
      - {name: counted, data_type: integer, description: "{{ doc('counted') }}"}

  - name: validation_series
    description: >
      One row per scenario, quantity, year and breakdown: the model's expected value beside the reference. A smaller
      scale has the same expected value, so SC7 is left to the agents.
    data_tests:
      - unique_key:
          arguments:
            key: [scenario, quantity, period, region_id, destination_id, sex, age_group, year]
    columns:
      - *validation_scenario
      - *validation_quantity
      - *validation_period
      - *year
      - *validation_region_id
      - *validation_destination_id
      - *validation_sex
      - *validation_age_group
      - name: simulated
        data_type: double
        description: The expected count.
        data_tests:
          - within_range
      - name: reference
        data_type: double
        description: The mart's count.
        data_tests:
          - within_range
      - *validation_is_counted

  - name: validation_errors
    description: >
      One row per scenario, quantity, period and breakdown: the expected run's worst relative errors (paper,
      section 7).
    data_tests:
      - unique_key:
          arguments:
            key: [scenario, quantity, period, region_id, destination_id, sex, age_group]
      - holds:
          name: the_main_scenario_stays_near_the_population
          arguments:
            condition: greatest(-e_min, e_max) <= if(period = 'observed', 0.02, 0.05) # about four times the paper's errors
          config:
            where: >-
              scenario = 'SC2' and quantity = 'population' and sex = 'all' and age_group = 'all'
            severity: warn
    columns:
      - *validation_scenario
      - *validation_quantity
      - *validation_period
      - *validation_region_id
      - *validation_destination_id
      - *validation_sex
      - *validation_age_group
      - name: e_min
        data_type: double
        description: The lowest (simulated - reference) / max(1, reference) of the years, as a fraction.
        data_tests:
          - within_range:
              arguments:
                at_least: -1
      - name: e_max
        data_type: double
        description: The highest.
        data_tests:
          - within_range:
              arguments:
                at_least: -1
      - name: first_year
        data_type: smallint
        description: >
          The first year compared. Years whose reference is an estimate count only if there are no others.
      - name: last_year
        data_type: smallint
        description: The last year compared.
      - *validation_is_counted

  - name: backtest_forecast
    description: >
      One row per way of forecasting, size of municipality and number of years ahead: the errors of a true forecast of
      their totals, made from what was known before the var `backtest_from` and nothing else. Empty without that var.
    data_tests:
      - unique_key:
          arguments:
            key: [forecast, size, years_ahead]
    columns:
      - name: forecast
        data_type: varchar
        description: "`trend` by the refined method, or the rivals `no_change` and `straight_line` over the last ten years."
      - {name: size, data_type: varchar, description: "The municipalities' people at the start, or `all`."}
      - {name: years_ahead, data_type: smallint, description: Years since the last count that the forecast has seen.}
      - {name: municipalities, data_type: integer, description: How many were compared with a count.}
      - {name: mean_error, data_type: double, description: The mean absolute error as a share of the count.}
      - {name: median_error, data_type: double, description: Half of the municipalities have a smaller error.}
      - {name: error_of_90th_percentile, data_type: double, description: Nine in ten have a smaller error.}
      - {name: coverage, data_type: double, description: "The share within their 80% interval; NULL for the rivals."}
