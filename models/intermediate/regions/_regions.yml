models:
  - name: int_municipality_successors
    description: >
      One row per municipality code in any file and its successor on the newest area status that any file uses.
      The successor takes the stretch from `share_from` to `share_to` of each count.
    data_tests:
      - unique_key:
          arguments:
            key: [old_code, new_code]

  - name: int_municipalities
    description: One row per municipality or district of Vienna on the newest area status, with its name.
    data_tests:
      - unique_key:
          arguments:
            key: [region_code]

  - name: int_regions
    description: >
      One row per level and region (paper, section 3.1): the integer code used inside the warehouse, and the
      published id.
    data_tests:
      - unique_key:
          arguments:
            key: [region_level, region_code]

  - name: int_district_successors
    description: >
      One row per district code, in force or retired, and its successor, with the share that this takes.
    data_tests:
      - unique_key:
          arguments:
            key: [old_code, new_code]

  - name: int_region_ancestors
    description: >
      One row per district or municipality, and level at or above its own: the region that contains it.
    data_tests:
      - unique_key:
          arguments:
            key: [region_code, region_level]

unit_tests:
  - name: changes_apply_up_to_the_newest_status_seen
    description: A split whose successor merges later is followed through; a change that no file shows is not applied.
    model: int_municipality_successors
    given:
      - input: ref('stg_municipal_population')
        rows: [{municipality_code: 10101}, {municipality_code: 10105}]
      - input: ref('stg_municipal_migration')
        rows: [{municipality_code: 10104}]
      - input: ref('stg_municipal_flows')
        rows: []
      - input: ref('boundary_changes')
        format: csv
        rows: |
          effective_year,old_code,new_code,share
          2010,10101,10102,0.25
          2010,10101,10103,0.75
          2015,10103,10104,1
          2020,10105,10106,1
    expect:
      format: csv
      rows: |
        old_code,new_code,share_from,share_to
        10101,10102,0,0.25
        10101,10104,0.25,1
        10104,10104,0,1
        10105,10105,0,1
