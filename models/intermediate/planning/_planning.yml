models:
  - name: int_age_group_ranges
    description: >
      One row per year, region and age group of `population`, which all scenarios share: its people with their interval.
      The paper's section 6.1 gives none.
    columns: []

  - name: int_age_group_ranges_ahead
    description: >
      One row per scenario, year after the last count, region and age group: its projected people with their interval.
      Empty for a method that projects only the chosen scenario, as the paper's section 6.1 does.
    config: {tags: by_scenario}
    columns: []

  - name: int_age_groups_in_population
    description: >
      One row per year, region and age group: its people in the chosen scenario (paper, section 6.1). It ends with the
      last count if the projection holds the future.
    columns: []

  - name: int_place_errors
    description: >
      One row per year and region: how far its share of the state, and its ages, may be off (paper, section 6.1). Beyond
      the last count it knows no scenario, unless the method holds only one.
    columns: []
