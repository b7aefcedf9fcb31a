models:
  - name: int_scenario
    description: "One row: the chosen forecast variant."

  - name: int_forecast_movement
    description: One row per year, state and flow of the chosen variant.

  - name: int_fit_totals
    description: >
      One row per purpose (`forecast` or `backtest`), year to fit, state and flow (`births`, `deaths`): the total
      to meet.

  - name: int_fit_indicators
    description: "One row per purpose, year, state and indicator: the state's value, or else the country's."

  - name: int_fit_reference_years
    description: >
      One row per purpose, flow and year of the reference schedule: the last three observed before the first
      fitted year.

  - name: int_births_fit_inputs
    description: "One row per purpose, year, state and fertile age: women, the reference rate and the targets."

  - name: int_births_fitted
    description: >
      One row per purpose, year, state and fertile age: the Gaussian fit, scaled to its total (paper, section 6.2.1).

  - name: int_deaths_fit_inputs
    description: >
      One row per purpose, year, state, sex and age: the mean population, the reference probability and the
      targets.

  - name: int_deaths_fitted
    description: >
      One row per purpose, year, state, sex and age: the six-parameter fit, scaled to its total (paper, section 6.3).

  - name: int_fitted_events
    description: >
      One row per purpose, flow, year, state, sex and age: fitted births or deaths.
    data_tests:
      - sums_match:
          name: fitted_events_sum_to_their_totals
          arguments:
            to: ref('int_fit_totals')
            by: [purpose, flow, year, state_code]
            all_years: true
          config:
            where: purpose = 'forecast' or method = 'paper'

  - name: int_fit_methods
    description: One row per purpose and method that is fitted for it.

  - name: int_fit_targets
    description: >
      One row per purpose, year, state and indicator: as published, or with the rounding smoothed away.

  - name: int_fit_past_years
    description: >
      One row per purpose, flow and observed year before the first fitted one, ranked from the latest.

  - name: int_births_reference_counts
    description: "One row per purpose, state and fertile age: births and women of the reference years."
