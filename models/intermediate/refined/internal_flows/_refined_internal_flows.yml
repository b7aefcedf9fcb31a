anchors:
  - &only_when_used {enabled: "{{ (var('method') == 'refined') | as_bool }}"}
  - &has_sex {name: has_sex, description: "{{ doc('has_sex') }}"}
  - &is_counted {name: is_counted, description: "{{ doc('is_counted') }}"}
  - &pattern_id {name: pattern_id, description: "{{ doc('pattern_id') }}"}
  - &pattern_year {name: pattern_year, description: "{{ doc('pattern_year') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_movers_age_pattern_years_refined
    description: >
      One row per year with flows and each year that lends it the ages of movers, as in the paper's section 6.8.2. The
      refined method sets each sex's ages wherever they are not counted, so it fits the sexes of those years apart.
    config: *only_when_used
    columns: [*year, *pattern_year, *pattern_id, *is_counted, *has_sex]
