anchors:
  # Most municipal flows are a district's flow times a share. These two are tested where they are stored, and a few
  # years prove that the view publishes their product rightly.
  - &coarse_levels_and_few_years
    where: region_level not like 'municipalities%' or year in (1980, 2000, 2020, 2040, 2060, 2080, 2100)
  - &year {name: year, data_type: smallint, description: "{{ doc('year') }}"}
  - &region_level {name: region_level, data_type: varchar, description: "{{ doc('region_level') }}"}
  - &region_id {name: region_id, data_type: varchar, description: "{{ doc('region_id') }}"}
  - &origin_id
    name: origin_id
    data_type: varchar
    description: The region moved from, as in `region_id`.
  - &destination_id
    name: destination_id
    data_type: varchar
    description: The region moved to, as in `region_id`.
  - &sex {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
  - &age {name: age, data_type: smallint, description: "{{ doc('age') }}"}
  - &persons
    name: persons
    data_type: double
    description: "{{ doc('persons') }}"
    data_tests:
      - within_range

models:
  - name: interregional_flows
    description: >
      One row per year, origin, destination and sex: moves within Austria, those inside a region included (paper,
      section 6.8.1). Levels: `country` to `municipalities_districts`, as far as the sources go.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, origin_id, destination_id, sex]
          config: *coarse_levels_and_few_years
    columns:
      - *year
      - *region_level
      - *origin_id
      - *destination_id
      - *sex
      - <<: *persons
        data_tests:
          - within_range:
              config: *coarse_levels_and_few_years

  - name: internal_emigrants
    description: >
      One row per year, region, sex and age: people who move from a home in the region to any other in Austria, in
      the same region too (paper, section 6.8.2). Levels: `country` to `districts_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
      - levels_add_up:
          arguments:
            by: [sex, age]
    columns: [*year, *region_level, *region_id, *sex, *age, *persons]

  - name: internal_immigrants
    description: >
      One row per year, region, sex and age: people who move to a home in the region from any other in Austria, in
      the same region too (paper, section 6.8.3). Levels: `country` to `districts_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
      - levels_add_up:
          arguments:
            by: [sex, age]
    columns: [*year, *region_level, *region_id, *sex, *age, *persons]

  - name: internal_migrants
    description: >
      One row per year, origin, destination, sex and age: moves within Austria (paper, section 6.8.4). Rows are
      computed when they are read, so filter on `year`. Levels: `country` to `districts_districts`.
    columns:
      - *year
      - *region_level
      - *origin_id
      - *destination_id
      - *sex
      - *age
      - name: persons
        data_type: double
        description: "{{ doc('persons') }}"

  - name: internal_flow_factors
    description: >
      One row per year, origin, destination and sex. Times the origin's and the destination's
      `internal_age_factors`, it gives `internal_migrants` in a fortieth of the space. Level:
      `districts_districts`.
    columns:
      - *year
      - *region_level
      - *origin_id
      - *destination_id
      - *sex
      - name: factor
        data_type: double
        description: Has meaning only as part of the product. A missing row means 0.

  - name: internal_age_factors
    description: >
      One row per year, region, side, sex and age: the other two factors of `internal_migrants`. Level:
      `districts_districts`.
    columns:
      - *year
      - *region_level
      - *region_id
      - name: side
        data_type: varchar
        description: "`origin` or `destination`."
      - *sex
      - *age
      - name: factor
        data_type: double
        description: Has meaning only as part of the product. A missing row means 0.
