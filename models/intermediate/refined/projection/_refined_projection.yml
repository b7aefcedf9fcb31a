models:
  - name: int_housing_found
    description: >
      One row per scenario, place with a target, and year before it: the dwellings that meet the target, which are 0 if
      the place gets there without them. The paper's section 6.1 has no targets. One that lies beyond the scenario's end,
      or asks too much of the state, stops the build with its place in the file.
    config: {materialized: by_scenario}
    columns:
      - {name: scenario, description: "{{ doc('scenario') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: state_code, description: "{{ doc('state_code') }}"}
      - {name: region_code, description: "{{ doc('region_code') }}"}
      - {name: dwellings, description: "{{ doc('dwellings') }}"}
      - {name: persons, description: "{{ doc('persons') }}"}
      - {name: target_year, description: "{{ doc('target_year') }}"}
      - {name: target_residents, description: "{{ doc('target_residents') }}"}
      - {name: residents, description: "The people whom the place has in the target's year, with all housing."}
