anchors:
  - &only_when_used {enabled: "{{ (var('method') == 'refined' or not not var('backtest_from')) | as_bool }}"}
  - &age {name: age, description: "{{ doc('age') }}"}
  - &births {name: births, description: "{{ doc('births') }}"}
  - &purpose {name: purpose, description: "{{ doc('purpose') }}"}
  - &reference {name: reference, description: "{{ doc('reference') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &women {name: women, description: "{{ doc('women') }}"}

models:
  - name: int_births_reference_refined
    description: >
      One row per purpose, state and fertile age: the recent birth rate, smoothed over the ages. It replaces the raw
      rate of the paper's section 6.2.1, and keeps the schedule's skew.
    config: *only_when_used
    columns: [*purpose, *state_code, *age, *births, *women, *reference]
