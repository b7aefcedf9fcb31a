anchors:
  - &only_when_used {enabled: "{{ (var('method') == 'refined') | as_bool }}"}
  - &only_in_a_backtest {enabled: "{{ (not not var('backtest_from')) | as_bool }}"}
  - &age {name: age, description: "{{ doc('age') }}"}
  - &age_from {name: age_from, description: "{{ doc('age_from') }}"}
  - &counted {name: counted, description: "{{ doc('counted') }}"}
  - &destination_code {name: destination_code, description: "{{ doc('destination_code') }}"}
  - &first_year {name: first_year, description: "{{ doc('first_year') }}"}
  - &has_ages {name: has_ages, description: "{{ doc('has_ages') }}"}
  - &high {name: high, description: "{{ doc('high') }}"}
  - &low {name: low, description: "{{ doc('low') }}"}
  - &method {name: method, description: "{{ doc('method') }}"}
  - &migration_model {name: migration_model, description: "{{ doc('migration_model') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &quantity {name: quantity, description: "{{ doc('quantity') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &scenario {name: scenario, description: "{{ doc('scenario') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}
  - &years_from_count {name: years_from_count, description: "{{ doc('years_from_count') }}"}

models:
  - name: int_backtest_cells
    description: >
      One row per method, tested year with counted ages, municipality, sex and five-year age class: the estimate of the
      paper's section 6.1 or of the refined method, beside the count.
    config: *only_in_a_backtest
    columns: [*method, *year, *state_code, *region_code, *sex, *age_from, *persons, *counted]

  - name: int_backtest_counts
    description: >
      One row per year from the var `backtest_from` on and municipality: its counted total, against which the estimates
      of the paper's section 6.1 and of the refined method are tested.
    config: *only_in_a_backtest
    columns: [*year, *state_code, *region_code, *persons, *has_ages]

  - name: int_backtest_totals
    description: >
      One row per method, tested year and municipality: its estimated total with an interval, beside the count. If no
      ages were counted before the test, the paper's section 6.1 is stood in for by frozen shares of the totals.
    config: *only_in_a_backtest
    columns: [*method, *year, *state_code, *region_code, *years_from_count, *persons, *low, *high, *counted]

  - name: int_expected_scenarios_refined
    description: >
      One row per validation scenario and cell of its expected run (paper, section 7), with SC2 and SC5 also run without
      the alignment. The alignment is calibrated on the population that the runs are compared with, and would hide
      errors in the other parameters.
    config: *only_when_used
    columns: [*scenario, *quantity, *year, *state_code, *destination_code, *sex, *age, *persons]

  - name: int_population_backtest
    description: >
      One row per method, tested year, municipality, sex and five-year age class: its people, from the counts before the
      var `backtest_from` alone (paper, section 6.1, and the refined method). Empty if no ages were counted before then.
    config: *only_in_a_backtest
    columns: [*method, *year, *region_code, *sex, *age_from, *persons]

  - name: int_unaligned_runs
    description: >
      One row per cell of the full regional model's expected run (paper, section 7), with the probabilities of
      emigrating as they were before the alignment.
    config: *only_when_used
    columns: [*migration_model, *first_year, *quantity, *year, *state_code, *destination_code, *sex, *age, *persons]
