anchors:
  - &district_code {name: district_code, description: "{{ doc('district_code') }}"}
  - &name {name: name, description: "{{ doc('name') }}"}
  - &new_code {name: new_code, description: "{{ doc('new_code') }}"}
  - &old_code {name: old_code, description: "{{ doc('old_code') }}"}
  - &parent_id {name: parent_id, description: "{{ doc('parent_id') }}"}
  - &parent_level {name: parent_level, description: "{{ doc('parent_level') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &region_id {name: region_id, description: "{{ doc('region_id') }}"}
  - &region_level {name: region_level, description: "{{ doc('region_level') }}"}
  - &share {name: share, description: "{{ doc('share') }}"}
  - &share_from {name: share_from, description: "{{ doc('share_from') }}"}
  - &share_to {name: share_to, description: "{{ doc('share_to') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}

models:
  - name: int_district_successors
    description: >
      One row per district code, in force or retired, and its successor, with the share that this takes (paper, section
      3.1). STATcube still reports early years under retired districts.
    columns: [*old_code, *new_code, *share]
    data_tests:
      - unique_key:
          arguments:
            key: [old_code, new_code]

  - name: int_municipalities
    description: >
      One row per inhabited municipality, or district of Vienna, on the newest boundaries (paper, section 3.1). Its name
      comes from the publisher's code list, or else from the border file.
    columns: [*region_code, *district_code, *state_code, *name]
    data_tests:
      - unique_key:
          arguments:
            key: [region_code]

  - name: int_municipality_successors
    description: >
      One row per municipality code in any file and its successor on the newest boundaries that any file uses (paper,
      section 3.1). Files of different years meet on these codes. The successor takes the stretch from `share_from` to
      `share_to` of each count.
    columns: [*old_code, *new_code, *share_from, *share_to]
    data_tests:
      - unique_key:
          arguments:
            key: [old_code, new_code]

  - name: int_region_ancestors
    description: >
      One row per state, district or municipality, and level at or above its own (paper, section 3.1). It names the
      region that contains it at that level, so that borders and moves can be summed upwards.
    columns: [*region_code, *region_level, *region_id]
    data_tests:
      - unique_key:
          arguments:
            key: [region_code, region_level]

  - name: int_regions
    description: >
      One row per regional level and region (paper, section 3.1). It links the integer code used inside the warehouse to
      the published id, the name and the parent region.
    columns: [*region_level, *region_code, *region_id, *name, *parent_level, *parent_id]
    data_tests:
      - unique_key:
          arguments:
            key: [region_level, region_code]

unit_tests:
  - name: changes_apply_up_to_the_newest_status_seen
    description: A split whose successor merges later is followed through; a change that no file shows is not applied.
    model: int_municipality_successors
    given:
      - input: ref('stg_municipal_population')
        rows: [{municipality_code: 10101}, {municipality_code: 10105}]
      - input: ref('stg_municipal_migration')
        rows: [{municipality_code: 10104}]
      - input: ref('stg_area_counts')
        rows: []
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
