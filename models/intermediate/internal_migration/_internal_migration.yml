anchors:
  - &age {name: age, description: "{{ doc('age') }}"}
  - &age_or_destination {name: age_or_destination, description: "{{ doc('age_or_destination') }}"}
  - &destination_code {name: destination_code, description: "{{ doc('destination_code') }}"}
  - &destination_district {name: destination_district, description: "{{ doc('destination_district') }}"}
  - &factor {name: factor, description: "{{ doc('factor') }}"}
  - &has_sex {name: has_sex, description: "{{ doc('has_sex') }}"}
  - &is_counted {name: is_counted, description: "{{ doc('is_counted') }}"}
  - &iterations {name: iterations, description: "{{ doc('iterations') }}"}
  - &margin {name: margin, description: "{{ doc('margin') }}"}
  - &miss_before_scaling {name: miss_before_scaling, description: "{{ doc('miss_before_scaling') }}"}
  - &origin_code {name: origin_code, description: "{{ doc('origin_code') }}"}
  - &origin_district {name: origin_district, description: "{{ doc('origin_district') }}"}
  - &pattern_id {name: pattern_id, description: "{{ doc('pattern_id') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &region_id {name: region_id, description: "{{ doc('region_id') }}"}
  - &region_level {name: region_level, description: "{{ doc('region_level') }}"}
  - &residual {name: residual, description: "{{ doc('residual') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &share {name: share, description: "{{ doc('share') }}"}
  - &side {name: side, description: "{{ doc('side') }}"}
  - &status {name: status, description: "{{ doc('status') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_flows_by_municipality
    description: >
      One row per year, origin and destination municipality, and sex: moves (paper, section 6.8.1, step 5). Years that
      are not counted are computed when they are read. Without the municipal flows there are no rows.
    columns: [*year, *origin_code, *destination_code, *sex, *persons]

  - name: int_flows_municipal_shares
    description: >
      One row per pattern, origin and destination municipality, and sex: its share of the moves between the two
      districts in the pattern's counted years (paper, section 6.8.1, step 5).
    columns: [*pattern_id, *origin_district, *destination_district, *origin_code, *destination_code, *sex, *share]
    data_tests:
      - unique_key:
          arguments:
            key: [pattern_id, origin_code, destination_code, sex]
      - within_range:
          arguments:
            column_name: share

  - name: int_internal_migrants_by_district
    description: >
      One row per year, origin and destination district, sex and age: moves, as the product of the three fitted factors,
      computed when they are read (paper, section 6.8.4).
    columns: [*year, *origin_code, *destination_code, *sex, *age, *persons]

  - name: int_internal_migrants_by_state
    description: >
      One row per year, origin and destination state, sex and age: moves, summed from the districts (paper, section
      6.8.4). Matrix products of the factors give these sums without the districts' 200 million rows.
    columns: [*year, *origin_code, *destination_code, *sex, *age, *persons]

  - name: int_internal_migrants_fitted
    description: >
      One row per year, sex, margin and cell of that margin: its movers, and its factor in the 3-D IPF (paper, section
      6.8.4). The table of origin, age and destination is the product of three such factors, and would be forty times
      the size.
    columns: [
      *year, *sex, *margin, *region_code, *age_or_destination, *factor, *persons, *status, *iterations, *residual,
      *miss_before_scaling
    ]
    data_tests:
      - unique_key:
          arguments:
            key: [year, sex, margin, region_code, age_or_destination]
      - within_range: # and so is every product of factors
          arguments:
            column_name: factor

  - name: int_internal_migrants_margins
    description: >
      One row per year, sex and cell of a margin: the flows between districts, and their leavers and arrivals by age,
      which the full table of moves must meet (paper, section 6.8.4).
    columns: [*year, *side, *region_code, *sex, *age_or_destination, *persons, *is_counted, *has_sex]

  - name: int_internal_regions
    description: >
      One row per level and region for which internal migration is published (paper, section 6.8). Without counted flows
      the districts' moves are only a stand-in, and are withheld.
    columns: [*region_level, *region_code, *region_id]

  - name: int_movers_by_region
    description: >
      One row per year, district, state or country, side, sex and age: people who move from a home there (`origin`) or
      to one (`destination`), however far (paper, sections 6.8.2 and 6.8.3).
    columns: [*year, *region_code, *side, *sex, *age, *persons]
