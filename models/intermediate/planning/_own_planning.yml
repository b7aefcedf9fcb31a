anchors:
  - &year {name: year, description: "{{ doc('year') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &age {name: age, description: "{{ doc('age') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &any_code {name: region_code, description: "A region's code, or a group's, which is negative."}
  - &persons {name: persons, description: People on 1 January.}
  - &scenario {name: scenario, description: "The scenario's name, or NULL in a year that all scenarios share."}
  - &structure
    - *scenario
    - *year
    - *any_code
    - *persons
    - {name: men, description: Those of them who are male.}
    - {name: under_15, description: Those under 15.}
    - {name: from_65, description: Those of 65 or older.}
    - {name: from_80, description: Those of 80 or older.}
    - {name: median_age, description: The age that half of them have passed.}

models:
  - name: int_group_members
    description: >
      One row per NUTS 3 region or region of the user's own, and member: the largest regions that lie wholly inside it.
      So nobody counts twice, and a list of all the municipalities of a district is that district.
    columns:
      - {name: group_code, description: "Negative, so that it can stand in for a region's code. It holds for one run."}
      - {name: grouping, description: "`nuts3`, or the user's name for a set of regions."}
      - {name: region_id, description: "The group's id."}
      - {name: name, description: "The group's name."}
      - {name: region_code, description: "The member's code."}
      - {name: member_level, description: The coarsest level that has the member.}
      - {name: member_id, description: Its id at that level.}

  - name: int_shared_people
    description: >
      One row per year, region of any size, sex and age: people on 1 January, in the years that all scenarios share. A
      method that holds only the chosen scenario shares all its years.
    columns: [*year, *region_code, *sex, *age, *persons]

  - name: int_shared_people_of_groups
    description: >
      One row per year that all scenarios share, group of regions, sex and age: people on 1 January.
    columns: [*year, *any_code, *sex, *age, *persons]

  - name: int_future_people
    description: >
      One row per scenario, year of its own, region of any size and sex: people at each age. Empty under a method that
      holds one scenario. It is empty under a method that holds only the chosen scenario.
    columns: [*scenario, *year, *region_code, *sex, {name: by_age, description: People at each age from 0.}]

  - name: int_shared_age_structure
    description: >
      One row per year that all scenarios share, and region: its men, its people in broad ages, and their median age.
    columns: *structure

  - name: int_age_structure_by_scenario
    description: >
      What `int_shared_age_structure` lacks and `gepoc project` can change: each scenario's own years, and the groups.
      The scenario is NULL in the years that all scenarios share.
    columns: *structure

  - name: int_group_ranges
    description: >
      One row per scenario, year, group of regions and age group, with its interval. The years that all scenarios share
      are worked out once, and their scenario is NULL.
    columns:
      - *scenario
      - *year
      - *any_code
      - {name: age_from, description: The first age of the group.}
      - {name: age_to, description: Its last age.}
      - *persons
      - {name: low, description: The lower end of the 80% interval.}
      - {name: high, description: Its upper end.}
      - {name: basis, description: "`counted`, `estimated` or `forecast`."}

  - name: int_deaths_expected
    description: >
      One row per year and region with counted deaths, in the years that count them below the states: those deaths, and
      how many it would have had at Austria's rates by sex and age.
    columns:
      - *year
      - *region_code
      - {name: deaths, description: As counted.}
      - {name: expected, description: "Its deaths at Austria's rates by sex and age."}

unit_tests:
  - name: a_group_is_its_largest_whole_regions
    description: >
      10301 is an exception to its district. The valley names a municipality twice, once through its district. The
      town's two municipalities are all of district 103.
    model: int_group_members
    given:
      - input: ref('int_regions')
        format: csv
        rows: |
          region_level,region_code,region_id
          country,0,AT
          federalstates,1,AT-1
          districts,103,103
          districts,104,104
          districts,105,105
          municipalities,10301,10301
          municipalities,10302,10302
          municipalities,10401,10401
          municipalities,10402,10402
          municipalities,10501,10501
      - input: ref('region_levels')
        format: csv
        rows: |
          region_level,fineness
          country,1
          federalstates,2
          districts,3
          municipalities,5
      - input: ref('nuts3_regions')
        rows: [{region_id: AT111, parts: "103 105"}, {region_id: AT112, parts: "104 10301"}]
      - input: ref('stg_own_regions')
        rows:
          - {grouping: a, name: valley, region_code: 104}
          - {grouping: a, name: valley, region_code: 10401}
          - {grouping: a, name: valley, region_code: 10302}
          - {grouping: a, name: town, region_code: 10301}
          - {grouping: a, name: town, region_code: 10302}
    expect:
      format: csv
      rows: |
        region_id,member_id
        AT111,105
        AT111,10302
        AT112,104
        AT112,10301
        a:valley,104
        a:valley,10302
        a:town,103
