models:
  - name: region_groups
    description: >
      One row per NUTS 3 region or region of the user's own, and member. The groups are the NUTS 3 regions and those in
      your table of own regions. The members are the largest regions that lie wholly inside the group, so they never
      overlap. In the other planning marts, a grouping stands in `region_level`.
    data_tests:
      - unique_key:
          arguments:
            key: [grouping, region_id, member_id]
    columns:
      - {name: grouping, data_type: varchar, description: "`nuts3`, or the grouping that your table names."}
      - {name: region_id, data_type: varchar, description: "Such as `AT221`, or `grouping:name` for a region of your own."}
      - {name: member_id, data_type: varchar, description: "A `region_id` of `regions`."}
      - {name: name, data_type: varchar, description: "The group's name."}
      - {name: member_level, data_type: varchar, description: "The member's `region_level`; the coarsest, if it has several."}

  - name: indicators
    description: >
      One row per scenario, year and region, at all seven levels and for each grouping: indicators of the people in
      `population_by_scenario` on 1 January, and the mortality of that year. A ratio without a denominator is NULL.
    data_tests:
      - unique_key:
          arguments:
            key: [scenario, year, region_level, region_id]
            sliced: true
    columns:
      - {name: scenario, data_type: varchar, description: "The name of an official variant, or of a scenario of your own."}
      - {name: year, data_type: smallint, description: "{{ doc('year') }}"}
      - {name: region_level, data_type: varchar, description: "One of the seven levels, or a grouping such as `nuts3`."}
      - {name: region_id, data_type: varchar, description: "An id of `regions` or of `region_groups`."}
      - {name: persons, data_type: double, description: All residents.}
      - {name: median_age, data_type: double, description: "The exact age that half of them have passed, in years."}
      - {name: share_under_15, data_type: double, description: "The share who are under 15, from 0 to 1."}
      - {name: share_65_plus, data_type: double, description: "The share who are 65 or older, from 0 to 1."}
      - {name: share_80_plus, data_type: double, description: "The share who are 80 or older, from 0 to 1."}
      - {name: youth_dependency_ratio, data_type: double, description: People under 15 per 100 of 15 to 64.}
      - {name: old_age_dependency_ratio, data_type: double, description: People of 65 or older per 100 of 15 to 64.}
      - {name: dependency_ratio, data_type: double, description: The sum of those two.}
      - {name: sex_ratio, data_type: double, description: Men per 100 women.}
      - {name: density, data_type: double, description: "People per square kilometre of `region_borders`; NULL without borders."}
      - {name: growth, data_type: double, description: "The change since the 1 January before; 0.01 is one per cent."}
      - name: smr
        data_type: double
        description: >
          The standardised mortality ratio: the year's counted deaths over those expected at Austria's rates by sex and
          age. NULL unless the year's deaths are counted below the states, and for this region.
      - {name: smr_low, data_type: double, description: "The lower limit of its 95% confidence interval, by Byar's formula."}
      - {name: smr_high, data_type: double, description: The upper limit of that interval.}
