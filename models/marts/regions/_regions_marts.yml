anchors:
  - &region_level {name: region_level, data_type: varchar, description: "{{ doc('region_level') }}"}
  - &region_id {name: region_id, data_type: varchar, description: "{{ doc('region_id') }}"}

models:
  - name: regions
    description: One row per level and region, on the newest area status that any file uses.
    data_tests:
      - unique_key:
          arguments:
            key: [region_level, region_id]
    columns:
      - *region_level
      - *region_id
      - name: name
        data_type: varchar
        description: The German name; `Gemeinde <id>` where no file names a municipality.
        data_tests:
          - not_null
      - name: parent_level
        data_type: varchar
        description: The level of `parent_id`.
      - name: parent_id
        data_type: varchar
        description: The region that contains this one. Austria is its own parent.
        data_tests:
          - relationships:
              arguments:
                to: ref('regions')
                field: region_id
