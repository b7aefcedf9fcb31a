models:
  - name: int_borders_drawn
    description: One row per drawn municipality, with Vienna at its finest.

  - name: int_border_links
    description: >
      One row per drawn shape and region that it belongs to on the population's area status, with that region's
      share of it.

  - name: int_borders_repaired
    description: >
      One row per finest region that can be drawn: one coverage in longitude and latitude (paper, section 6.7.1).

  - name: int_border_parts
    description: One row per level, region and repaired shape within it.

  - name: int_borders_dissolved
    description: "One row per level and region: its parts, joined."

  - name: int_borders_inspected
    description: "One row per level: what is wrong with its geometry."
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

  - name: int_population_cells_in_austria
    description: One row per inhabited raster cell whose centre lies in Austria (paper, section 6.7.2).
