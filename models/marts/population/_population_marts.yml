anchors:
  # A view shows each municipality at several levels. Its rows are tested once, in the model that holds them, and a few
  # years prove that the view publishes them rightly.
  - &few_years
    where: year in (1980, 2000, 2020, 2040, 2060, 2080, 2100)
  - &coarse_levels
    where: region_level not like 'municipalities%'
  - &year {name: year, data_type: smallint, description: "{{ doc('year') }}"}
  - &region_level {name: region_level, data_type: varchar, description: "{{ doc('region_level') }}"}
  - &region_id {name: region_id, data_type: varchar, description: "{{ doc('region_id') }}"}
  - &sex {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
  - &age {name: age, data_type: smallint, description: "{{ doc('age') }}"}
  - &whole_persons
    name: persons
    data_type: integer
    description: "{{ doc('whole_persons') }}"
    data_tests:
      - within_range:
          arguments:
            whole: true
          config: *few_years

models:
  - name: population
    description: >
      One row per year, region, sex and age: people on 1 January, at all seven levels (paper, section 6.1).
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
          config: *few_years
      - levels_add_up:
          arguments:
            by: [sex, age]
          config: *few_years
      - levels_add_up:
          name: districts_and_states_add_up_in_every_year
          arguments:
            by: [sex, age]
          config: *coarse_levels
    columns: [*year, *region_level, *region_id, *sex, *age, *whole_persons]

  - name: population_intervals
    description: >
      One row per year and region, at all seven levels: its people on 1 January, with an 80% interval. The interval
      takes the states as given, so it has no width for them, nor in years whose municipal totals are counted and used.
      In the forecast it leaves out the uncertainty of the scenario itself.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id]
      - holds:
          name: every_interval_holds_its_estimate
          arguments:
            condition: low >= 0 and persons between low and high
    columns:
      - *year
      - *region_level
      - *region_id
      - name: persons
        data_type: integer
        description: The total of `population` over both sexes and all ages.
      - name: low
        data_type: integer
        description: In backtests, the true total lay below this about one time in ten.
      - name: high
        data_type: integer
        description: In backtests, the true total lay above this about one time in ten.

  - name: local_counts
    description: >
      One row per year and region for which anything is counted, at all seven levels: the published totals, or exact
      sums of them on the newest boundaries. A value is NULL where no file counts it. Nothing is estimated, so the
      rows are the same under every method and scenario.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id]
      - holds:
          name: no_published_count_is_negative
          arguments:
            condition: least(residents, foreign_citizens, births, deaths, immigrants, emigrants) >= 0
    columns:
      - *year
      - *region_level
      - *region_id
      - name: residents
        data_type: integer
        description: People on 1 January. A registration district lacks the few whom the register places only in their district.
      - name: foreign_citizens
        data_type: integer
        description: Residents on 1 January who are not Austrian citizens.
      - name: births
        data_type: integer
        description: Live births in the year.
      - name: deaths
        data_type: integer
        description: Deaths in the year.
      - name: immigrants
        data_type: integer
        description: Arrivals from abroad in the year.
      - name: emigrants
        data_type: integer
        description: Departures abroad in the year.
      - name: internal_arrivals
        data_type: integer
        description: Arrivals from the rest of Austria. Those of several regions do not add up, since some move between them.
      - name: internal_departures
        data_type: integer
        description: Departures to the rest of Austria.
      - name: internal_net_migration
        data_type: integer
        description: Their balance, which does add up.

  - name: mean_population
    description: >
      One row per year, region, sex and age: the years that people lived there, which is the denominator of a rate. It
      is the mean of this and the next 1 January in `population`, and so ends a year earlier. All seven levels.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
          config:
            where: region_level = 'federalstates'
    columns:
      - {name: year, data_type: smallint, description: "{{ doc('year') }}"}
      - {name: region_level, data_type: varchar, description: "{{ doc('region_level') }}"}
      - {name: region_id, data_type: varchar, description: "{{ doc('region_id') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: age, data_type: smallint, description: "{{ doc('age') }}"}
      - {name: persons, data_type: double, description: The years lived at that age.}
