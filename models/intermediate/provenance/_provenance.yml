anchors:
  - &counted_to {name: counted_to, description: "{{ doc('counted_to') }}"}
  - &derivation {name: derivation, description: "{{ doc('derivation') }}"}
  - &fit {name: fit, description: "{{ doc('fit') }}"}
  - &iterations {name: iterations, description: "{{ doc('iterations') }}"}
  - &miss_before_scaling {name: miss_before_scaling, description: "{{ doc('miss_before_scaling') }}"}
  - &notice {name: notice, description: "{{ doc('notice') }}"}
  - &quantity {name: quantity, description: "{{ doc('quantity') }}"}
  - &region_id {name: region_id, description: "{{ doc('region_id') }}"}
  - &residual {name: residual, description: "{{ doc('residual') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &status {name: status, description: "{{ doc('status') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_count_derivations
    description: >
      One row per mart of counts and year: the row of the seed `derivations` that says how it was made (paper, section
      6).
    columns: [*quantity, *year, *derivation]

  - name: int_derivations
    description: >
      One row per mart and year: the row of the seed `derivations` that says how it was made (paper, section 6). A
      probability or indicator counts as forecast if any count behind it is.
    columns: [*quantity, *year, *derivation, *counted_to]

  - name: int_fits
    description: >
      One row per numerical fit and slice that it solved: how it ended (paper, sections 4.2 and 6).
    columns: [*fit, *year, *region_id, *sex, *status, *iterations, *residual, *miss_before_scaling]

  - name: int_notices
    description: >
      One row per thing that a reader must know about where a scenario begins and ends. The paper's section
      6.1 lets a forecast stand beside a later count without a word.
    columns: [*notice]
