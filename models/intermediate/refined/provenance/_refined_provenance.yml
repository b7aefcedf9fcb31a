anchors:
  - &counted_to {name: counted_to, description: "{{ doc('counted_to') }}"}
  - &derivation {name: derivation, description: "{{ doc('derivation') }}"}
  - &fit {name: fit, description: "{{ doc('fit') }}"}
  - &iterations {name: iterations, description: "{{ doc('iterations') }}"}
  - &miss_before_scaling {name: miss_before_scaling, description: "{{ doc('miss_before_scaling') }}"}
  - &quantity {name: quantity, description: "{{ doc('quantity') }}"}
  - &region_id {name: region_id, description: "{{ doc('region_id') }}"}
  - &residual {name: residual, description: "{{ doc('residual') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &status {name: status, description: "{{ doc('status') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_derivations_refined
    description: >
      One row per mart and year: the row of the seed `derivations` that says how it was made, with the refined method's
      rows where it departs from the paper's section 6.
    columns: [*quantity, *year, *derivation, *counted_to]

  - name: int_fits_refined
    description: >
      One row per numerical fit and slice that it solved: the fits of the paper's section 6, and those that the refined
      method adds.
    columns: [*fit, *year, *region_id, *sex, *status, *iterations, *residual, *miss_before_scaling]
