anchors:
  - &only_when_used {enabled: "{{ (var('method') == 'refined' or not not var('backtest_from')) | as_bool }}"}
  - &only_when_refined {enabled: "{{ (var('method') == 'refined') | as_bool }}"}
  - &age {name: age, description: "{{ doc('age') }}"}
  - &deaths {name: deaths, description: "{{ doc('deaths') }}"}
  - &mean_population {name: mean_population, description: "{{ doc('mean_population') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &purpose {name: purpose, description: "{{ doc('purpose') }}"}
  - &rate {name: rate, description: "{{ doc('rate') }}"}
  - &reference {name: reference, description: "{{ doc('reference') }}"}
  - &reference_year {name: reference_year, description: "{{ doc('reference_year') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &trend {name: trend, description: "{{ doc('trend') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_deaths_by_region_refined
    description: >
      One row per year, district, state or country, sex and age: deaths, where each district has a level of mortality of
      its own and not its state's, as in the paper's section 6.3. Without counted deaths by district the two are the
      same.
    config: *only_when_refined
    columns: [*year, *region_code, *sex, *age, *persons]

  - name: int_deaths_history
    description: >
      One row per purpose, recent observed year, state, sex and age: deaths and the mean population. The refined method
      takes its level and trend of mortality from these years, where the paper's section 6.3 takes three.
    config: *only_when_used
    columns: [*purpose, *year, *state_code, *sex, *age, *mean_population, *deaths]

  - name: int_deaths_history_smoothed
    description: >
      One row per purpose, state, sex and age: the smoothed death rate of `reference_year` and its yearly trend, which
      refine the reference of the paper's section 6.3.
    config: *only_when_used
    columns: [*purpose, *sex, *state_code, *age, *rate, *trend, *reference_year]

  - name: int_deaths_reference_refined
    description: >
      One row per purpose, fitted year, state, sex and age: the smoothed death probability, moved along its trend. It
      replaces the three-year mean of the paper's section 6.3. Nobody knows that a trend lasts, so it fades to a third
      in 40 years.
    config: *only_when_used
    columns: [*purpose, *year, *state_code, *sex, *age, *reference]
