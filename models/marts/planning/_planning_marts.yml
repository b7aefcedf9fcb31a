anchors:
  - &scenario {name: scenario, data_type: varchar, description: "An official variant, `trend`, or a scenario of your own."}
  - &year {name: year, data_type: smallint, description: "{{ doc('year') }}"}
  - &region_level {name: region_level, data_type: varchar, description: "{{ doc('region_level') }}"}
  - &region_id {name: region_id, data_type: varchar, description: "{{ doc('region_id') }}"}

models:
  - name: scenarios
    description: >
      One row per scenario that the database holds. `gepoc project` and the var `further_scenarios` add to them.
    data_tests:
      - unique_key:
          arguments:
            key: [scenario]
    columns:
      - *scenario
      - {name: kind, data_type: varchar, description: "`official` for a variant of the forecast, the built-in `trend`, or `own`."}
      - {name: based_on, data_type: varchar, description: "The scenario that it departs from; NULL if it stands alone."}
      - {name: last_year, data_type: smallint, description: Its last 1 January.}
      - name: is_chosen
        data_type: boolean
        description: Whether `population` and the other parameters were built for it.
      - {name: title, data_type: varchar, description: "Its `scenario_title`, or else its name as it was typed."}
      - {name: note, data_type: varchar, description: "Its `scenario_note`; NULL if it has none."}

  - name: scenario_years
    description: "One row per scenario and 1 January: how Austria's people by age are known, and who made a forecast."
    data_tests:
      - unique_key:
          arguments:
            key: [scenario, year]
    columns:
      - *scenario
      - *year
      - {name: basis, data_type: varchar, description: "`counted`, `estimated` for the past, or `forecast`."}
      - name: forecast_by
        data_type: varchar
        description: >
          Who made the states' figures: `official`, our `continuation` of an official variant, the built-in `trend`, or
          your `own_scenario`. Housing on top of an official variant leaves its states `official`. Empty in the past.

  - name: projection_rates
    description: >
      One row per state, sex and age: the yearly rates that every projection starts from, before a scenario bends them to
      its assumptions. A rate is events for each year lived.
    data_tests:
      - unique_key:
          arguments:
            key: [region_id, sex, age]
    columns:
      - {name: start_year, data_type: smallint, description: The year of the last count.}
      - {name: region_id, data_type: varchar, description: "A state, such as `AT-9`."}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: age, data_type: smallint, description: "{{ doc('age') }}"}
      - {name: birth_rate, data_type: double, description: Births to women of that age; 0 for men.}
      - {name: death_rate, data_type: double, description: Deaths.}
      - {name: emigration_rate, data_type: double, description: Departures abroad.}
      - {name: departure_rate, data_type: double, description: Departures to another state.}
      - {name: immigrants, data_type: double, description: "Arrivals from abroad, in people a year."}
      - {name: share_of_arrivals, data_type: double, description: The state's share of all who move between states.}

  - name: population_by_scenario
    description: >
      One row per scenario, year, region, sex and age: people on 1 January, at all seven levels and for each grouping of
      `region_groups`. Every scenario has the past of `population`. Under `refined` the future is not rounded, so that a
      village's age groups move smoothly. Under `paper` it holds only the chosen scenario, as `population` has it. The
      future is not rounded, unless the method can project only the chosen scenario.
    data_tests:
      - unique_key:
          arguments:
            key: [scenario, year, region_level, region_id, sex, age]
            sliced: true
          config:
            where: age % 10 = 0
      - levels_add_up:
          arguments:
            by: [scenario, sex, age]
            regions: ref('int_regions')
            sliced: true
          config:
            where: age % 10 = 0 and region_level <> 'nuts3' and region_id not like '%:%'
    columns:
      - *scenario
      - *year
      - *region_level
      - *region_id
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: age, data_type: smallint, description: "{{ doc('age') }}"}
      - {name: persons, data_type: double, description: "People, as whole numbers up to the last count."}

  - name: assumptions_by_scenario
    description: >
      One row per scenario that is not official, indicator, region and year: what it assumes itself, without its base.
    data_tests:
      - unique_key:
          arguments:
            key: [scenario, indicator, region_id, year]
    columns:
      - *scenario
      - {name: indicator, data_type: varchar, description: "As the file names it, such as `total_fertility_rate`."}
      - {name: region_id, data_type: varchar, description: "`AT`, a state such as `AT-9`, or a place with housing."}
      - *year
      - {name: value, data_type: double, description: "The assumed value, in the indicator's unit."}

  - name: dwelling_sizes
    description: >
      One row per scenario, place and year for which the scenario or its base names `persons_per_dwelling`. Other places
      have the figure in `model_constants`.
    data_tests:
      - unique_key:
          arguments:
            key: [scenario, region_id, year]
    columns:
      - *scenario
      - {name: region_id, data_type: varchar, description: "A municipality or a part of Vienna, by today's code."}
      - *year
      - {name: persons_per_dwelling, data_type: double, description: "The residents gained with a new dwelling."}

  - name: planned_housing
    description: >
      One row per scenario, year and place with dwellings on top of its trend: those that the scenario or its base names
      as `extra_dwellings`, and those that were found for its `target_residents`.
    data_tests:
      - unique_key:
          arguments:
            key: [scenario, year, region_id]
    columns:
      - *scenario
      - *year
      - {name: region_id, data_type: varchar, description: "A municipality or a part of Vienna, by today's code."}
      - {name: dwellings, data_type: double, description: "Completed in the year. Those for a target are not rounded."}
      - {name: persons, data_type: double, description: "The residents whom they bring, half of them a year later."}

  - name: population_by_age_group
    description: >
      One row per scenario, year, region and age group: people on 1 January, with an 80% interval unless it is counted.
      It covers the state's own future, the place's share of its state, and the ages' share of the place. A counted
      figure has no width.
    data_tests:
      - unique_key:
          arguments:
            key: [scenario, year, region_level, region_id, age_group]
            sliced: true
      - holds:
          name: only_a_count_or_a_states_total_is_certain
          arguments:
            condition: >-
              low >= 0 and persons between low and high
              and (low < high or basis = 'counted' or basis = 'estimated' and age_group = 'all')
              and (low = high or basis <> 'counted')
            sliced: true
    columns:
      - *scenario
      - *year
      - *region_level
      - *region_id
      - {name: age_group, data_type: varchar, description: "Such as `6-9` or `80+`; `all` is the total. Groups overlap."}
      - {name: persons, data_type: double, description: "People, as whole numbers up to the last count."}
      - {name: low, data_type: double, description: The true figure should lie below this one time in ten.}
      - {name: high, data_type: double, description: The true figure should lie above this one time in ten.}
      - {name: basis, data_type: varchar, description: "`counted`, `estimated` for the past, or `forecast`."}

  - name: population_change
    description: >
      One row per scenario, year and region: why its people change up to the next 1 January. Births less deaths plus
      net migration are exactly that change. A published count is kept, and the other years of the chosen scenario's
      districts are those of `births` and `deaths`.
    data_tests:
      - unique_key:
          arguments:
            key: [scenario, year, region_level, region_id]
            sliced: true
      - holds:
          name: births_and_deaths_are_never_negative
          arguments:
            condition: births >= 0 and deaths >= 0 and isfinite(net_migration)
            sliced: true
    columns:
      - *scenario
      - *year
      - *region_level
      - *region_id
      - {name: births, data_type: double, description: Live births in the year.}
      - {name: deaths, data_type: double, description: Deaths in the year.}
      - name: net_migration
        data_type: double
        description: >
          Arrivals less departures, from abroad and within Austria, with the register's corrections. It is what is left
          of the change, and in a municipality's future no assumption of its own.
      - {name: basis, data_type: varchar, description: "`counted`, `estimated` for the past, or `forecast`."}

  - name: population_of_areas
    description: >
      A function that gives the people of any sets of places and ranges of ages, with their 80% interval: `from
      population_of_areas(['trend'], [{area: 'a', region_id: '60101'}], [[6, 9]], ['f', 'm'], 2025, 2040)`. A place that
      lies inside another of the same area is not counted twice. The ids of `region_groups` work too. In an attached
      database, run `use NAME` first.
    config:
      contract: {enforced: false}
      persist_docs: {relation: false, columns: false}
    columns:
      - *scenario
      - *year
      - {name: area, description: The name that you gave to the set of places.}
      - {name: age_from, description: The first age of the range.}
      - {name: age_to, description: The last age of the range; 100 is open-ended.}
      - {name: persons, description: People on 1 January.}
      - {name: low, description: The true figure should lie below this one time in ten.}
      - {name: high, description: The true figure should lie above this one time in ten.}
      - {name: basis, description: "`counted`, `estimated` for the past, or `forecast`."}

  - name: households
    description: >
      One row per scenario, year and region down to Vienna's 23 districts: private households on 1 January, with an 80%
      interval. The people of each age head a fixed share of a household, times the municipality's level. Larger regions
      are sums. The paper has no households.
    data_tests:
      - unique_key:
          arguments:
            key: [scenario, year, region_level, region_id]
            sliced: true
      - holds:
          name: households_lie_inside_their_interval
          arguments:
            condition: low > 0 and low < households and households < high or households = 0
            sliced: true
    columns:
      - *scenario
      - *year
      - *region_level
      - *region_id
      - &households {name: households, data_type: double, description: Private households on 1 January.}
      - &low {name: low, data_type: double, description: The true figure should lie below this one time in ten.}
      - &high {name: high, data_type: double, description: The true figure should lie above this one time in ten.}
      - &mean_size {name: mean_size, data_type: double, description: "Residents per household, with those of institutions."}
      - &basis_of_households
        name: basis
        data_type: varchar
        description: "`estimated` or `forecast`. Households are counted on 31 October, so no 1 January is `counted`."

  - name: households_of_areas
    description: >
      A function that gives the households of any sets of places, with their 80% interval: `from
      households_of_areas(['trend'], [{area: 'a', region_id: '60101'}], 2025, 2040)`. It takes places as
      `population_of_areas` does. An area that names a registration district has no rows.
    config:
      contract: {enforced: false}
      persist_docs: {relation: false, columns: false}
    columns:
      - *scenario
      - *year
      - {name: area, description: The name that you gave to the set of places.}
      - *households
      - *low
      - *high
      - *mean_size
      - *basis_of_households

  - name: trend_assumptions
    description: >
      One row per indicator, region and year: what the built-in scenario `trend` assumes, whether or not it is projected.
    data_tests:
      - unique_key:
          arguments:
            key: [indicator, region_id, year]
    columns:
      - {name: indicator, data_type: varchar, description: "As an assumptions file names it."}
      - {name: region_id, data_type: varchar, description: "`AT`, or a state such as `AT-9`."}
      - *year
      - {name: value, data_type: double, description: "The assumed value, in the indicator's unit."}

unit_tests:
  - name: an_interval_adds_the_errors_of_the_state_the_share_and_the_ages
    description: >
      Two villages of 64 people lie side by side in a state of 256. Their shares are off by 12 people each, and the
      state's future by a quarter. So one village's deviation is the root of 12² + 16². In their sum, a quarter of
      their errors is shared, and the rest of the state takes up some. The 16 people of 40 to 49 also have an error of
      their age, and a counted year has none at all.
    model: population_by_age_group
    overrides: {macros: {deviations_in_an_interval: "1", places_age: true}}
    given:
      - input: ref('int_people_by_scenario')
        format: sql
        rows: |
          select 's' as scenario, year, region_code, 'f' as sex,
            [16.0::double * (age in (5, 25, 45, 65))::integer for age in range(101)] as by_age
          from (values (2020, 10101), (2030, 10101), (2030, 10102)) as places (year, region_code)
      - input: ref('int_area_members')
        format: csv
        rows: |
          region_level,region_id,region_code,member_count
          municipalities,one,10101,1
          valleys,both,10101,2
          valleys,both,10102,2
      - input: ref('age_groups')
        rows: [{age_group: all, age_from: 0, age_to: 100}, {age_group: 40-49, age_from: 40, age_to: 49}]
      - input: ref('int_place_errors')
        format: csv
        rows: |
          year,region_code,state_code,size,share_deviation,years_from_ages,runs_backwards,kind,has_total,has_classes,easting,northing
          2020,10101,1,64,0,0,false,district,true,false,0,0
          2030,10101,1,64,0.1875,10,false,district,false,false,0,0
          2030,10102,1,64,0.1875,10,false,district,false,false,0,0
          2030,1,1,256,0,0,false,state,false,false,0,0
      - input: ref('age_errors')
        format: csv
        rows: |
          spread_by,runs_backwards,age,systematic,systematic_growth,chance,chance_growth,by_size
          cohorts,false,0,1,1,1,1,0
          cohorts,false,100,1,1,1,1,0
      - input: ref('age_error_scales')
        rows: [{spread_by: cohorts, systematic_by_span: 0, chance_by_span: 0, of_district: 0.25}]
      - {input: "ref('int_estate_errors')", rows: []}
      - input: ref('fitted_constants')
        rows: [{name: nearest_correlation, value: 0.25}, {name: correlation_metres, value: 15000}]
      - input: ref('int_state_paths')
        format: sql
        rows: |
          select 's' as scenario, 2030 as year, 1 as state_code, direction, [age * people for age in range(102)] as below_age
          from (values (0, 4.0::double), (1, 1.0)) as paths (direction, people)
    expect:
      format: sql
      rows: |
        with of_ages as (
          select 16 * sqrt(0.1875 ** 2 + 0.25 ** 2 * 0.75 * (0.75 + 1 / 16)) as deviation, 128 / (256 - 8192 / 129) as kept
        ),
        cases (year, region_level, region_id, age_group, persons, variance, basis) as (
          values
          (2020, 'municipalities', 'one', 'all', 64, 0, 'counted'),
          (2020, 'municipalities', 'one', '40-49', 16, 0, 'counted'),
          (2030, 'municipalities', 'one', 'all', 64, 12 ** 2 + 16 ** 2, 'forecast'),
          (2030, 'municipalities', 'one', '40-49', 16, (select deviation ** 2 from of_ages) + 4 ** 2, 'forecast'),
          (2030, 'valleys', 'both', 'all', 128, (select 2.5 * 12 ** 2 * kept from of_ages) + 32 ** 2, 'forecast'),
          (2030, 'valleys', 'both', '40-49', 32, (select 2.5 * deviation ** 2 * kept from of_ages) + 8 ** 2, 'forecast')
        )
        select
          's' as scenario, year, region_level, region_id, age_group, persons::double as persons,
          persons * exp(-sqrt(variance) / persons) as low, persons + persons * (exp(sqrt(variance) / persons) - 1) as high, basis
        from cases
