anchors:
  - &age {name: age, description: "{{ doc('age') }}"}
  - &iterations {name: iterations, description: "{{ doc('iterations') }}"}
  - &miss_before_scaling {name: miss_before_scaling, description: "{{ doc('miss_before_scaling') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &residual {name: residual, description: "{{ doc('residual') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &status {name: status, description: "{{ doc('status') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_births_by_mother_by_region_refined
    description: >
      One row per year, district, state or country, and mother's age: births, where each district has a level of
      fertility of its own and not its state's, as in the paper's section 6.2.1. The level comes from its counted births
      or, in years without them, from its infants on the next 1 January. Counted births are met exactly. Away from them
      the level fades, since a district's families change.
    columns: [*year, *region_code, *sex, *age, *persons]

  - name: int_births_fitted_refined
    description: >
      One row per year of the official forecast, state and mother's age: births from the recent rates, smoothed and
      leant towards the mean age at childbearing. They keep their skew, unlike the bell curve of the paper's section
      6.2.1.
    columns: [*year, *state_code, *sex, *age, *persons, *status, *iterations, *residual, *miss_before_scaling]
