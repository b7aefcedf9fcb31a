anchors:
  - &kind {name: kind, description: "`state`, `district`, `municipality` or `registration_district`."}
  - &runs_backwards {name: runs_backwards, description: "{{ doc('runs_backwards') }}"}
  - &easting {name: easting, description: "{{ doc('easting') }}"}
  - &has_five_years {name: has_five_years, description: Whether its people are counted by sex and five-year age.}
  - &has_classes {name: has_classes, description: "{{ doc('has_classes') }}"}
  - &has_total {name: has_total, description: "{{ doc('has_total') }}"}
  - &northing {name: northing, description: "{{ doc('northing') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &scenario {name: scenario, description: "{{ doc('scenario') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &share_deviation {name: share_deviation, description: "{{ doc('share_deviation') }}"}
  - &size {name: size, description: "{{ doc('size') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}
  - &years_from_ages {name: years_from_ages, description: "{{ doc('years_from_ages') }}"}

models:
  - name: int_first_run_use_on_the_database_of_this_function
    description: >
      One row, which tells this database from any other. DuckDB looks a stored function's tables up in the database in
      use, so `population_of_areas` compares this row with its own. If the table is missing, DuckDB's error shows its
      name, which is the remedy. The paper has no such step.
    columns:
      - {name: run_id, description: The run of dbt that last changed the scenarios or the own regions.}

  - name: int_event_levels
    description: >
      One row per year, district or state, and births or deaths: the chosen scenario's events, and their level against
      the weight that its people give. Other scenarios keep that level. A municipality's level of deaths, which a care
      home raises, comes from its counts and holds from the year 0.
    columns:
      - *year
      - *region_code
      - {name: quantity, description: "`births` or `deaths`."}
      - {name: level, description: The factor on the region's weight.}
      - {name: events, description: Those of the marts `births` and `deaths`.}

  - name: int_change
    description: >
      One row per scenario, year and region: its births and deaths, shared out from the states downwards, and the net
      migration that is left of its change. The past has no scenario. The paper has no events below the districts.
    columns:
      - *scenario
      - *year
      - *region_code
      - {name: births, description: Live births in the year.}
      - {name: deaths, description: Deaths in the year.}
      - {name: net_migration, description: The rest of the change up to the next 1 January.}
      - {name: basis, description: "`counted`, `estimated` or `forecast`."}

  - name: int_group_members
    description: >
      One row per NUTS 3 region or region of the user's own, and member: the largest regions that lie wholly inside it.
      So nobody counts twice, and a list of all the municipalities of a district is that district.
    columns:
      - {name: grouping, description: "`nuts3`, or the user's name for a set of regions."}
      - {name: region_id, description: "The group's id."}
      - {name: name, description: "The group's name."}
      - {name: region_code, description: "The member's code."}
      - {name: member_level, description: The coarsest level that has the member.}
      - {name: member_id, description: Its id at that level.}

  - name: int_area_members
    description: One row per region or group of regions, and member. A region is its own only member.
    columns:
      - {name: region_level, description: "One of the seven levels, or a grouping."}
      - {name: region_id, description: "The region's or the group's id."}
      - {name: region_code, description: "The member's code."}
      - {name: member_level, description: "The member's level."}
      - {name: member_id, description: Its id at that level.}
      - {name: member_count, description: How many members the area has.}

  - name: int_area_municipalities
    description: >
      One row per region or group of regions that consists of whole municipalities, and each of them. Vienna's 23
      districts count as municipalities.
    columns:
      - {name: region_level, description: "A level above the registration districts, or a grouping."}
      - {name: region_id, description: "The region's or the group's id."}
      - {name: municipality_code, description: "The municipality's code."}

  - name: int_household_counts
    description: >
      One row per municipality and year in which its households are counted: its level on 31 October. The people of that
      day lie between those of the two 1 Januaries.
    columns:
      - *year
      - *region_code
      - &austrias_level {name: austrias_level, description: "Austria's level at the nearest count, or the fitted one."}
      - &level {name: level, description: "Households, over those that the people would head at the fixed shares."}

  - name: int_household_years
    description: "One row per 1 January: where it lies among the counts of households."
    columns:
      - *year
      - {name: count_before, description: "The year of the last count before it, if any."}
      - {name: count_after, description: "The year of the first count after it, if any."}
      - {name: years_from_count, description: "The time to the nearest count, or NULL without any."}
      - {name: years_from_present, description: "Without a count, how far Austria's fitted level is taken to be from it."}
      - *austrias_level
      - {name: austrias_households, description: "Roughly, to tell what part of the country an area is."}

  - name: int_household_levels
    description: >
      One row per year and municipality, for all scenarios. A count's level holds on the next 1 January. It runs in a
      straight line between counts, and fades towards Austria's after the last. Without a count it is Austria's.
    columns: [*year, *region_code, *level]

  - name: int_people_by_scenario
    description: >
      One row per scenario, year, region of any size and sex: the store as a planner sees it. Each scenario has the
      shared past and then its own future, which is not rounded unless the method is the paper's.
    columns:
      - *scenario
      - *year
      - *region_code
      - *sex
      - {name: by_age, description: People at each age from 0.}
      - {name: is_future, description: Whether the year is the scenario's own.}

  - name: int_weighted_people
    description: >
      The function behind `gepoc table --rates`: people times rates, with their 80% interval, by scenario, year and area.
      `rated_places` lists each `area` with its `region_id`s and the `course` of rates that each follows. `rates_by_age` lists each
      `schedule` with its `course`, its `years`, and the rates by age of `women` and `men`. A place's weighted people err
      like (Σ rate)² / Σ rate² people of one weight, which for a range of ages are the people in it.
    config:
      persist_docs: {relation: false, columns: false}
    columns: [*scenario, *year]

  - name: int_estate_errors
    description: One row per scenario, year and region below the states with planned housing before that year.
    columns:
      - *scenario
      - *year
      - *region_code
      - {name: newcomers, description: The people whom the dwellings have brought by then.}
      - {name: estate_deviation, description: The standard deviation of that number.}

  - name: int_place_errors
    description: >
      One row per year and region: how far its share of the state, and its ages, may be off (paper, section 6.1). Beyond
      the last count it knows no scenario, unless the method holds only one.
    columns: [
      *year, *region_code, *state_code, *size, *share_deviation, *years_from_ages, *runs_backwards,
      *kind, *has_total, *has_classes,
      *has_five_years, *easting, *northing
    ]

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
