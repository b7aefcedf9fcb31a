anchors:
  - &region_level {name: region_level, data_type: varchar, description: "{{ doc('region_level') }}"}
  - &region_id {name: region_id, data_type: varchar, description: "{{ doc('region_id') }}"}

models:
  - name: region_borders
    description: >
      One row per level and region: its border (paper, section 6.7.1). Each level covers Austria without gap or
      overlap, and the levels nest. Empty without a border file.
    data_tests:
      - unique_key:
          arguments:
            key: [region_level, region_id]
    columns:
      - *region_level
      - *region_id
      - name: geometry
        data_type: blob
        description: A polygon or multipolygon as WKB, in longitude and latitude (EPSG:4326).
      - name: area_km2
        data_type: double
        description: Its area in square kilometres.
        data_tests:
          - within_range
      - name: is_approximate
        data_type: boolean
        description: True if part of the border is a guessed cut, because the file is of another area status.

  - name: population_grid
    description: >
      One row per inhabited cell of the settlement raster in Austria (paper, section 6.7.2). Empty without a
      raster or without borders.
    data_tests:
      - unique_key:
          arguments:
            key: [easting, northing]
    columns:
      - name: easting
        data_type: double
        description: The cell's centre, in metres in EPSG:3035.
      - name: northing
        data_type: double
        description: The cell's centre, in metres in EPSG:3035.
      - name: cell_size
        data_type: double
        description: The side of a square with the cell's area, in metres.
      - name: persons
        data_type: double
        description: The raster's estimate of the cell's residents.
        data_tests:
          - within_range
