anchors:
  - &age {name: age, description: "{{ doc('age') }}"}
  - &deaths {name: deaths, description: "{{ doc('deaths') }}"}
  - &iterations {name: iterations, description: "{{ doc('iterations') }}"}
  - &mean_population {name: mean_population, description: "{{ doc('mean_population') }}"}
  - &miss_before_scaling {name: miss_before_scaling, description: "{{ doc('miss_before_scaling') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &residual {name: residual, description: "{{ doc('residual') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &status {name: status, description: "{{ doc('status') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_deaths_by_region_refined
    description: >
      One row per year, district, state or country, sex and age: deaths, where each district has a level of mortality of
      its own and not its state's, as in the paper's section 6.3. Without counted deaths by district the two are the
      same. In the years that have them, they are met exactly.
    columns: [*year, *region_code, *sex, *age, *persons]

  - name: int_deaths_fitted_refined
    description: >
      One row per year of the official forecast, state, sex and age: deaths fitted as in the paper's section 6.3, but
      from a smoothed schedule that moves on along its trend.
    columns: [*year, *state_code, *sex, *age, *persons, *status, *iterations, *residual, *miss_before_scaling]

  - name: int_deaths_history
    description: >
      One row per recent observed year, state, sex and age: deaths and the mean population. The refined method takes its
      level and trend of mortality from these years, where the paper's section 6.3 takes three.
    columns: [*year, *state_code, *sex, *age, *mean_population, *deaths]
