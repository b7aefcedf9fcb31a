anchors:
  - &only_when_used {enabled: "{{ (var('method') == 'refined' or not not var('backtest_from')) | as_bool }}"}
  - &only_when_refined {enabled: "{{ (var('method') == 'refined') | as_bool }}"}
  - &age {name: age, description: "{{ doc('age') }}"}
  - &births {name: births, description: "{{ doc('births') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &purpose {name: purpose, description: "{{ doc('purpose') }}"}
  - &reference {name: reference, description: "{{ doc('reference') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &women {name: women, description: "{{ doc('women') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_births_by_mother_by_region_refined
    description: >
      One row per year, district, state or country, and mother's age: births, where each district has a level of
      fertility of its own and not its state's, as in the paper's section 6.2.1. The level comes from its counted births
      or, in years without them, from its infants on the next 1 January.
    config: *only_when_refined
    columns: [*year, *region_code, *sex, *age, *persons]

  - name: int_births_reference_refined
    description: >
      One row per purpose, state and fertile age: the recent birth rate, smoothed over the ages. It replaces the raw
      rate of the paper's section 6.2.1, and keeps the schedule's skew.
    config: *only_when_used
    columns: [*purpose, *state_code, *age, *births, *women, *reference]
