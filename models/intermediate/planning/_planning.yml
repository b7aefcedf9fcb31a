anchors:
  - &age_from {name: age_from, description: "{{ doc('age_from') }}"}
  - &age_scale {name: age_scale, description: "{{ doc('age_scale') }}"}
  - &age_to {name: age_to, description: "{{ doc('age_to') }}"}
  - &basis {name: basis, description: "{{ doc('basis') }}"}
  - &easting {name: easting, description: "{{ doc('easting') }}"}
  - &has_classes {name: has_classes, description: "{{ doc('has_classes') }}"}
  - &has_total {name: has_total, description: "{{ doc('has_total') }}"}
  - &high {name: high, description: "{{ doc('high') }}"}
  - &low {name: low, description: "{{ doc('low') }}"}
  - &northing {name: northing, description: "{{ doc('northing') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &scenario {name: scenario, description: "{{ doc('scenario') }}"}
  - &share_deviation {name: share_deviation, description: "{{ doc('share_deviation') }}"}
  - &size {name: size, description: "{{ doc('size') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}
  - &years_from_ages {name: years_from_ages, description: "{{ doc('years_from_ages') }}"}

models:
  - name: int_age_group_ranges
    description: >
      One row per year, region and age group of `population`, which all scenarios share: its people with their interval.
      The paper's section 6.1 gives none.
    columns: [*year, *region_code, *age_from, *age_to, *persons, *low, *high, *basis]

  - name: int_age_group_ranges_ahead
    description: >
      One row per scenario, year after the last count, region and age group: its projected people with their interval.
      Empty for a method that projects only the chosen scenario, as the paper's section 6.1 does.
    config: {tags: by_scenario}
    columns: [*scenario, *year, *region_code, *age_from, *age_to, *persons, *low, *high, *basis]

  - name: int_age_groups_in_population
    description: >
      One row per year, region and age group: its people in the chosen scenario (paper, section 6.1). It ends with the
      last count if the projection holds the future.
    columns: [*year, *region_code, *age_from, *age_to, *persons]

  - name: int_place_errors
    description: >
      One row per year and region: how far its share of the state, and its ages, may be off (paper, section 6.1). Beyond
      the last count it knows no scenario, unless the method holds only one.
    columns: [
      *year, *region_code, *state_code, *size, *share_deviation, *years_from_ages, *age_scale, *has_total, *has_classes,
      *easting, *northing
    ]
