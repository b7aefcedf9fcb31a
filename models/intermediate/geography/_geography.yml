anchors:
  - &area_km2 {name: area_km2, description: "{{ doc('area_km2') }}"}
  - &cell_size {name: cell_size, description: "{{ doc('cell_size') }}"}
  - &drawn_code {name: drawn_code, description: "{{ doc('drawn_code') }}"}
  - &easting {name: easting, description: "{{ doc('easting') }}"}
  - &gaps {name: gaps, description: "{{ doc('gaps') }}"}
  - &geometry {name: geometry, description: "{{ doc('geometry') }}"}
  - &invalid_regions {name: invalid_regions, description: "{{ doc('invalid_regions') }}"}
  - &is_precise {name: is_precise, description: "{{ doc('is_precise') }}"}
  - &northing {name: northing, description: "{{ doc('northing') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &region_id {name: region_id, description: "{{ doc('region_id') }}"}
  - &region_level {name: region_level, description: "{{ doc('region_level') }}"}
  - &regions_that_overlap_or_misfit {name: regions_that_overlap_or_misfit, description: "{{ doc('regions_that_overlap_or_misfit') }}"}
  - &share {name: share, description: "{{ doc('share') }}"}

models:
  - name: int_border_links
    description: >
      One row per drawn shape and region that it belongs to, with that region's share of it (paper, section 6.7.1). The
      border file may be older or newer than the population's boundaries.
    columns: [*drawn_code, *region_code, *share]

  - name: int_border_parts
    description: >
      One row per level, region and repaired shape within it: the parts that make up each region's border (paper,
      section 6.7.1).
    columns: [*region_level, *region_id, *region_code, *geometry]

  - name: int_borders_dissolved
    description: >
      One row per level and region: its parts, joined into one border, with its area (paper, section 6.7.1).
    columns: [*region_level, *region_id, *geometry, *area_km2]

  - name: int_borders_drawn
    description: >
      One row per shape in the border files: the municipalities, with Vienna at its finest (paper, section 6.7.1).
    columns: [*drawn_code, *geometry, *is_precise]

  - name: int_borders_inspected
    description: >
      One row per level: how many of its borders are invalid, overlap or leave gaps. Tests require none (paper, section
      6.7.1).
    columns: [*region_level, *invalid_regions, *regions_that_overlap_or_misfit, *gaps]
    data_tests:
      - holds:
          name: borders_are_valid
          arguments:
            condition: invalid_regions = 0
      - holds:
          name: borders_do_not_overlap
          arguments:
            condition: regions_that_overlap_or_misfit = 0
      - holds:
          name: borders_leave_no_gap
          arguments:
            condition: gaps = 0

  - name: int_borders_repaired
    description: >
      One row per finest region that can be drawn: its border in longitude and latitude, repaired so that all together
      cover Austria without gap or overlap (paper, section 6.7.1).
    columns: [*region_code, *geometry]

  - name: int_population_cells_in_austria
    description: >
      One row per inhabited cell of the settlement raster whose centre lies in Austria (paper, section 6.7.2).
    columns: [*easting, *northing, *cell_size, *persons]
