anchors:
  - &age {name: age, description: "{{ doc('age') }}"}
  - &destination_code {name: destination_code, description: "{{ doc('destination_code') }}"}
  - &first_year {name: first_year, description: "{{ doc('first_year') }}"}
  - &migration_model {name: migration_model, description: "{{ doc('migration_model') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &quantity {name: quantity, description: "{{ doc('quantity') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_unaligned_runs_refined
    description: >
      One row per cell of the full regional model's expected run (paper, section 7), with the probabilities of
      emigrating as they were before the alignment. That is calibrated on the population that the runs are compared
      with, and would hide errors in the other parameters.
    columns: [*migration_model, *first_year, *quantity, *year, *state_code, *destination_code, *sex, *age, *persons]
