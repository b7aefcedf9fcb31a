anchors:
  - &year {name: year, data_type: smallint, description: "{{ doc('year') }}"}
  - &region_level {name: region_level, data_type: varchar, description: "{{ doc('region_level') }}"}
  - &region_id {name: region_id, data_type: varchar, description: "{{ doc('region_id') }}"}
  - &sex {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}

models:
  - name: population_balance
    description: >
      One row per year, region and sex: how the population changed, and what the events leave unexplained (paper,
      section 3.4). Levels: `country` to `districts_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex]
    columns:
      - *year
      - *region_level
      - *region_id
      - *sex
      - name: population_start
        data_type: double
        description: People on 1 January.
      - name: births
        data_type: double
        description: Live births.
      - name: deaths
        data_type: double
        description: Deaths.
      - name: immigrants
        data_type: double
        description: Arrivals from abroad.
      - name: emigrants
        data_type: double
        description: Departures abroad.
      - name: internal_arrivals
        data_type: double
        description: Moves into the region from the rest of Austria; 0 in a year without a source for them.
      - name: internal_departures
        data_type: double
        description: Moves out of the region to the rest of Austria; likewise.
      - name: population_end
        data_type: double
        description: People on 1 January of the next year.
      - name: residual
        data_type: double
        description: The change in population that the components do not explain.
        data_tests:
          - within_range:
              arguments:
                at_least: "'-infinity'::double"
      - name: immigration_shortfall
        data_type: double
        description: >
          For Austria: how far below zero immigration would have to go to close the balance, when the forecast is
          older than the census. It is part of the residual. 0 for other regions.
        data_tests:
          - within_range
