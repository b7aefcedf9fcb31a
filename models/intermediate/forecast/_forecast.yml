anchors:
  # For a backtest, a horizon, or a scenario that is not one of the seed `forecast_scenarios`.
  - &only_when_projected
    enabled: >-
      {{ (not not (var('backtest_from') or var('horizon') or not modules.re.fullmatch(
      'main|growth|ageing|constant|(high|low|no)_migration|(high|low)_(fertility|life_expectancy)|v?([1-9]|1[01])',
      var('scenario') | string | lower))) | as_bool }}
  - &age {name: age, description: "{{ doc('age') }}"}
  - &age_from {name: age_from, description: "{{ doc('age_from') }}"}
  - &age_to {name: age_to, description: "{{ doc('age_to') }}"}
  - &births {name: births, description: "{{ doc('births') }}"}
  - &deaths {name: deaths, description: "{{ doc('deaths') }}"}
  - &first_year {name: first_year, description: "{{ doc('first_year') }}"}
  - &flow {name: flow, description: "{{ doc('flow') }}"}
  - &horizon {name: horizon, description: "{{ doc('horizon') }}"}
  - &indicator {name: indicator, description: "{{ doc('indicator') }}"}
  - &is_continuation {name: is_continuation, description: "{{ doc('is_continuation') }}"}
  - &is_given {name: is_given, description: "{{ doc('is_given') }}"}
  - &is_own {name: is_own, description: "{{ doc('is_own') }}"}
  - &is_reference {name: is_reference, description: "{{ doc('is_reference') }}"}
  - &is_skipped {name: is_skipped, description: "{{ doc('is_skipped') }}"}
  - &kind {name: kind, description: "{{ doc('kind') }}"}
  - &last_official_events {name: last_official_events, description: "{{ doc('last_official_events') }}"}
  - &last_official_year {name: last_official_year, description: "{{ doc('last_official_year') }}"}
  - &male_birth_probability {name: male_birth_probability, description: "{{ doc('male_birth_probability') }}"}
  - &mobility {name: mobility, description: "{{ doc('mobility') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &population {name: population, description: "{{ doc('population') }}"}
  - &purpose {name: purpose, description: "{{ doc('purpose') }}"}
  - &quantity {name: quantity, description: "{{ doc('quantity') }}"}
  - &recency {name: recency, description: "{{ doc('recency') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &scenario {name: scenario, description: "{{ doc('scenario') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &source {name: source, description: "{{ doc('source') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &target {name: target, description: "{{ doc('target') }}"}
  - &value {name: value, description: "{{ doc('value') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_fit_past_years
    description: >
      One row per purpose, flow and observed year before the first fitted one, ranked from the latest (paper, sections
      6.2.1 and 6.3). The three latest give the reference schedule that a fit starts from.
    columns: [*purpose, *flow, *year, *recency, *is_reference]

  - name: int_fit_targets
    description: >
      One row per purpose, fitted year, state and indicator: the life expectancy or mean age at childbearing to aim at
      (paper, sections 6.2.1 and 6.3). A state without a value of its own takes the country's.
    columns: [*purpose, *year, *state_code, *indicator, *sex, *age, *value]

  - name: int_fit_totals
    description: >
      One row per purpose, year, state and flow: the births or deaths that a fit must spread over the ages (paper,
      sections 6.2.1 and 6.3). The purpose is `forecast`, or `backtest` for observed years that are fitted as if their
      ages were unknown.
    columns: [*purpose, *year, *state_code, *flow, *persons]

  - name: int_forecast_indicators
    description: >
      One row per year, state or country, and indicator: life expectancy and fertility in the chosen scenario, from the
      official forecast (paper, section 5.1) or else from our own projection.
    columns: [*year, *region_code, *indicator, *sex, *age, *value]

  - name: int_forecast_movement
    description: >
      One row per year before the horizon, state and flow: births, deaths and migrants in the chosen scenario, from the
      official forecast (paper, section 5.1) or else from our own projection.
    columns: [*year, *state_code, *flow, *persons]

  - name: int_forecast_population
    description: >
      One row per year up to the horizon, state, sex and age class: people on 1 January in the chosen scenario, from the
      official forecast (paper, section 5.1) or else from our own projection.
    columns: [*year, *state_code, *sex, *age_from, *age_to, *persons]

  - name: int_official_indicators
    description: >
      One row per year, state or country, and indicator of the chosen official variant (paper, section 5.1). Unlike the
      paper, we replace a forecast of whole numbers by the smoothest series that rounds to it.
    columns: [*year, *region_code, *indicator, *sex, *age, *value]

  - name: int_population_years
    description: >
      One row per year whose population on 1 January is known, with its best source (paper, section 6.1). Municipal
      counts go before the states' counts, and those before the forecast, whose own past is not used.
    columns: [*year, *source]

  - name: int_projection
    description: >
      One row per projection of our own, year, state and figure: people by sex and age, events and indicators. It is a
      cohort-component projection with moves between the states, and fills the three tables that the paper's section 5.1
      takes from the official forecast.
    config: *only_when_projected
    columns: [*purpose, *year, *state_code, *kind, *quantity, *sex, *age, *value]
    data_tests:
      - within_range:
          name: no_projected_figure_is_negative
          arguments:
            column_name: value

  - name: int_projection_history
    description: >
      One row per year, state, sex and age, zeros included: the people, births and deaths that a projection starts from
      and learns its rates from (paper, sections 6.1 to 6.3). Age classes are split in proportion.
    config: *only_when_projected
    columns:
      [*year, *state_code, *sex, *age, *population, *births, *deaths, *mobility, *male_birth_probability, *is_skipped]

  - name: int_projection_runs
    description: >
      One row per projection of our own, which the paper does not have (it ends with the forecast of section 5.1): its
      first year of events, and its last 1 January. A continuation starts in the official forecast's last year, whose
      rates it has to learn.
    config: *only_when_projected
    columns: [*purpose, *first_year, *horizon, *is_continuation]

  - name: int_projection_targets
    description: >
      One row per projection, year, state or country, and indicator or flow: a value that the projection must meet. The
      user's assumptions are points on a line. What is given, such as a count or the last year of the official forecast
      (paper, section 5.1), holds for its year alone.
    config: *only_when_projected
    columns: [*purpose, *year, *region_code, *target, *value, *is_given]

  - name: int_scenario
    description: >
      One row: the scenario that the var `scenario` chooses, how far its official forecast goes (paper, section 5.1),
      and the last 1 January to build. Any name but an official variant's is a scenario of the user's own.
    columns: [*scenario, *is_own, *last_official_year, *last_official_events, *horizon]
