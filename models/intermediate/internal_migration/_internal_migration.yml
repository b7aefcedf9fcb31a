models:
  - name: int_flows_observed_by_municipality
    description: >
      One row per observed year, origin and destination municipality on the newest boundaries, and sex.
    data_tests:
      - sums_match:
          name: boundary_changes_lose_no_move
          arguments:
            to: ref('stg_municipal_flows')
            by: [year, sex]
            all_years: true

  - name: int_flows_observed_by_district
    description: >
      One row per observed year, origin and destination district, and sex (or `all`): from the municipal flows, or
      else from STATcube.

  - name: int_flows_state_totals
    description: >
      One row per year, state and sex (or `all`): departures, arrivals and, where known, moves within. From the
      workbooks, the table collection or the forecast, in that order.

  - name: int_flows_years
    description: One row per year with internal migration, and its best source.

  - name: int_flows_pattern_sources
    description: >
      One row per year, origin and destination district, and sex that can serve as a pattern. Counts without sex
      are split by the nearest state totals. Without any counted flows, the state totals are spread by population.

  - name: int_flows_pattern_years
    description: >
      One row per year that is not counted by sex, and year that lends it a pattern. A year counted without sex is
      its own.

  - name: int_flows_district_pattern
    description: >
      One row per pattern, origin and destination district, and sex: moves summed over the pattern's years.

  - name: int_flows_state_margins
    description: >
      One row per such year, origin and destination state, and sex: the seed and the totals that the cell belongs
      to (paper, section 6.8.1, steps 1 and 2).

  - name: int_flows_fitted_between_states
    description: >
      One row per such year, pair of different states, and sex: 2-D IPF (paper, section 6.8.1, step 3).

  - name: int_flows_spread_by_state
    description: >
      One row per such year, origin and destination state, and sex. Moves within a state are counted, or else grow
      with its departures (step 4).

  - name: int_flows_as_in_paper
    description: >
      One row per year, origin and destination district, and sex, by the paper's method (section 6.8.1, step 5).

  - name: int_flows_in_slices
    description: >
      One row per year, origin and destination district, and sex: the flows of the 3-D fit, with their slice.

  - name: int_flows_by_district
    description: One row per year, origin and destination district, and sex, by the chosen method.
    data_tests:
      - sums_match:
          name: district_flows_sum_to_the_states_flows
          arguments:
            to: ref('int_flows_spread_by_state')
            by: [year, origin_state, destination_state, sex]
      - sums_match:
          name: counted_flows_pass_through_untouched
          arguments:
            to: ref('int_flows_observed_by_district')
            by: [year, origin_code, destination_code]

  - name: int_flows_municipal_shares
    description: >
      One row per pattern, origin and destination municipality, and sex: its share of the flow between the two
      districts.

  - name: int_flows_by_municipality
    description: >
      One row per year, origin and destination municipality, and sex. Empty without municipal flows; spread years
      are computed when they are read.

  - name: int_movers_ages_observed
    description: >
      One row per observed year, side, district, sex (or `all`) and single age. Age groups are split by a model
      curve.
    data_tests:
      - sums_match:
          name: moving_ages_to_todays_districts_loses_no_move
          arguments:
            to: ref('stg_statcube_ages')
            by: [year, side, sex]
            all_years: true

  - name: int_movers_age_groups
    description: >
      One row per year, side, state and age group of the workbooks: its leavers or arrivals, moves within the state
      included.

  - name: int_movers_age_sources
    description: >
      One row per year, side, district, sex (or `all`) and age that can serve as a pattern: counted, or else a
      model curve scaled to the workbooks' age groups.

  - name: int_movers_age_pattern_years
    description: >
      One row per year with flows and year that lends it an age pattern, and whether the sexes are fitted apart.

  - name: int_flows_to_fit
    description: >
      One row per year, origin and destination district, and sex, with the slice that it is fitted in.

  - name: int_movers_by_age
    description: >
      One row per year, slice, side, district and age: the district's flows, split by its age pattern (paper,
      sections 6.8.2 and 6.8.3).

  - name: int_arrivals_margins
    description: >
      One row per year, slice, destination and age: the seed, the district's arrivals and the country's leavers of
      that age.

  - name: int_arrivals_fitted
    description: >
      One row per year, slice, destination and age: arrivals fitted to the leavers' ages by 2-D IPF (paper,
      section 6.8.3).

  - name: int_movers_ages_as_in_paper
    description: "One row per year, slice, side, district and age: leavers and arrivals by the paper's method."

  - name: int_movers_age_margins
    description: "One row per year, slice, side, district and age: the two age margins of the 3-D fit."

  - name: int_internal_migrants_fitted
    description: >
      One row per year, sex, margin and cell of that margin: its persons, and its factor in the 3-D IPF (paper,
      section 6.8.4). The table itself would be forty times the size.
    data_tests:
      - unique_key:
          arguments:
            key: [year, sex, margin, region_code, age_or_destination]
    columns:
      - name: factor
        description: Finite and not negative, and so is every product.
        data_tests:
          - within_range

  - name: int_internal_migrants_by_district
    description: >
      One row per year, origin, destination, sex and age: the product of the three factors, computed when it is
      read.

  - name: int_internal_migrants_by_state
    description: One row per year, origin and destination state, sex and age.

  - name: int_internal_emigrants_by_region
    description: >
      One row per year, district, state or country, sex and age: those who move from a home there, however far.

  - name: int_internal_immigrants_by_region
    description: >
      One row per year, district, state or country, sex and age: those who move to a home there, from however far.

  - name: int_flows_across_borders
    description: "One row per year, district, state or country, and sex: moves into and out of it."

  - name: int_internal_regions
    description: >
      One row per level and region for which internal migration is published. Without counted flows the districts'
      are only a stand-in, and are withheld.

  - name: int_internal_ancestors
    description: "One row per region and published level at or above its own: the region that contains it."

  - name: int_movers_ages_reconciled
    description: >
      One row per year with counted ages: the share of them that had to move to agree with the flows, which may
      come from another source.

unit_tests:
  - name: a_split_district_shares_out_both_ends_of_its_moves
    model: int_flows_observed_by_district
    given:
      - input: ref('int_flows_observed_by_municipality')
        rows: []
      - input: ref('stg_statcube_flows')
        rows: [{year: 2010, origin_code: 324, destination_code: 324, sex: f, persons: 16}]
      - input: ref('int_district_successors')
        rows: [{old_code: 324, new_code: 307, share: 0.75}, {old_code: 324, new_code: 312, share: 0.25}]
    expect:
      format: csv
      rows: |
        origin_code,destination_code,persons
        307,307,9
        307,312,3
        312,307,3
        312,312,1
