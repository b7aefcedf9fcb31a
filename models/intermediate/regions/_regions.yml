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
