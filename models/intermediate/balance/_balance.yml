anchors:
  - &births {name: births, description: "{{ doc('births') }}"}
  - &deaths {name: deaths, description: "{{ doc('deaths') }}"}
  - &emigrants {name: emigrants, description: "{{ doc('emigrants') }}"}
  - &immigrants {name: immigrants, description: "{{ doc('immigrants') }}"}
  - &immigration_shortfall {name: immigration_shortfall, description: "{{ doc('immigration_shortfall') }}"}
  - &internal_arrivals {name: internal_arrivals, description: "{{ doc('internal_arrivals') }}"}
  - &internal_departures {name: internal_departures, description: "{{ doc('internal_departures') }}"}
  - &population_end {name: population_end, description: "{{ doc('population_end') }}"}
  - &population_start {name: population_start, description: "{{ doc('population_start') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &residual {name: residual, description: "{{ doc('residual') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_population_balance
    description: >
      One row per year with all events, district, state or country, and sex: how the population changed, and the
      residual that the events leave unexplained (paper, section 3.4).
    columns: [
      *year, *region_code, *sex, *population_start, *births, *deaths, *immigrants, *emigrants, *internal_arrivals,
      *internal_departures, *population_end, *residual, *immigration_shortfall
    ]
