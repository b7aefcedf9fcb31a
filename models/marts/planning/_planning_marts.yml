anchors:
  - &scenario {name: scenario, data_type: varchar, description: "The name of an official variant, or of a scenario of your own."}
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
      - {name: kind, data_type: varchar, description: "`official` for a variant of the official forecast, or `own`."}
      - {name: based_on, data_type: varchar, description: "The scenario that it departs from; NULL if it stands alone."}
      - {name: last_year, data_type: smallint, description: Its last 1 January.}
      - name: is_chosen
        data_type: boolean
        description: Whether `population` and the other parameters were built for it.

  - name: population_by_scenario
    description: >
      One row per scenario, year, region, sex and age: people on 1 January, at all seven levels and for each grouping
      of `region_groups`. Every scenario has the
      past of `population`. Under `refined` the future is not rounded, so that a village's age groups move smoothly.
      Under `paper` it holds only the chosen scenario, as `population` has it.
    data_tests:
      - unique_key:
          arguments:
            key: [scenario, year, region_level, region_id, sex, age]
          config:
            where: year = (select min(last_year) from main.scenarios) and age % 10 = 0
      - levels_add_up:
          arguments:
            by: [scenario, sex, age]
          config:
            where: >
              year = (select min(last_year) from main.scenarios) and age % 10 = 0
              and region_level in (select region_level from main.regions)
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
      One row per scenario of the user's own, indicator, region and year: what its file assumes.
    data_tests:
      - unique_key:
          arguments:
            key: [scenario, indicator, region_id, year]
    columns:
      - *scenario
      - {name: indicator, data_type: varchar, description: "As the file names it, such as `total_fertility_rate`."}
      - {name: region_id, data_type: varchar, description: "`AT`, or a state such as `AT-9`."}
      - *year
      - {name: value, data_type: double, description: "The assumed value, in the indicator's unit."}
