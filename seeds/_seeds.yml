seeds:
  - name: federal_states
    description: One row per federal state.
    data_tests:
      - unique_key:
          arguments:
            key: [state_code]

  - name: districts
    description: One row per political district in force, and per district of Vienna.
    data_tests:
      - unique_key:
          arguments:
            key: [district_code]

  - name: nuts3_regions
    description: >
      One row per NUTS 3 region, with the codes of its districts. A municipality that is listed is an exception to its
      district, and 9 is Vienna.
    config:
      column_types: {parts: varchar}

  - name: region_levels
    description: One row per regional level (paper, section 3.1), with the level that contains it.

  - name: boundary_changes
    description: >
      One row per retired municipality and successor, in force from 1 January of `effective_year` (paper, section
      6.7.1). The shares of a split municipality are those of its area, measured between the 2017 and 2021
      borders.
    data_tests:
      - unique_key:
          arguments:
            key: [old_code, new_code]
    config:
      column_types:
        share: double

  - name: renumbered_municipalities
    description: >
      One row per municipality of the district Wien-Umgebung, which was dissolved in 2017. They kept their land and got
      new codes. Only the table of households has the old ones, and its reader replaces them.

  - name: other_names
    description: >
      One row per name of a retired municipality or district, and of one that the files call by several names. Only
      the search for a place uses it.

  - name: publisher_corrections
    description: One row per known error in a published file, with the reason. The readers apply it.

  - name: derivations
    description: "One row per way of making a year's values and range of levels: the wording of `provenance`."

  - name: forecast_scenarios
    description: One row per official forecast variant.

  - name: district_changes
    description: >
      One row per retired district and successor. District 324 is shared out by the 2020 population of its former
      municipalities.
    data_tests:
      - unique_key:
          arguments:
            key: [old_code, new_code]

  - name: simulation_scenarios
    description: >
      One row per scenario of the paper (section 7). A run ends on 1 January of `end_year`, or with the
      parameters.
    data_tests:
      - unique_key:
          arguments:
            key: [scenario]

  - name: interval_widths
    description: >
      One row per kind of estimate, area and direction: the 80% interval of a total P reaches
      `sqrt(large_place^2 + chance^2 / P) * (years / 5)^growth` to either side of its logarithm.
      The constants come from backtests on the published totals, which `benchmarks/intervals.py` repeats, from the
      censuses since 1961, and from Vienna's register.
    config:
      column_types: {large_place: double, chance: double, growth: double}

  - name: age_groups
    description: One row per age group of `population_by_age_group`. The last age, 100, is open-ended.
    config:
      column_types: {age_group: varchar}

  - name: age_errors
    description: >
      One row per way of spreading ages, direction in time and age: the two parts of the error in the logarithm of that
      age's share of a place, ten years from a count, the powers of time by which they grow, and the power of the
      place's size. `make evidence` fits it.
    config:
      column_types: {systematic: double, systematic_growth: double, chance: double, chance_growth: double, by_size: double}

  - name: age_error_scales
    description: >
      One row per way of spreading ages: the powers by which the errors in `age_errors` change with the width of a
      range, and the factors for districts and states. `make evidence` fits it.

  - name: fitted_constants
    description: >
      One row per single constant that `make evidence` fits, with the mean error of its trial on the half of the places
      or years that it was fitted to, and on the other half. `evidence/constants.py` names each one's trial.
    config:
      column_types: {value: double}

  - name: growth_by_age
    description: One row per age, with its part in a place's growth, relative to its residents. `make evidence` fits it.
    config: {enabled: false} # only Python reads it

  - name: path_shocks
    description: >
      One row per AR(1) series that disturbs a scenario: what is left of it after a year, and the standard deviation of
      its yearly shock. `make evidence` fits the latter.
    config: {enabled: false} # only Python reads it
