anchors:
  - &year {name: year, data_type: smallint, description: "{{ doc('year') }}"}
  - &region_level {name: region_level, data_type: varchar, description: "{{ doc('region_level') }}"}

models:
  - name: provenance
    description: "One row per mart, level and year: where its values come from."
    data_tests:
      - unique_key:
          arguments:
            key: [quantity, region_level, year]
    columns:
      - name: quantity
        data_type: varchar
        description: The mart's name.
      - *region_level
      - *year
      - name: basis
        data_type: varchar
        description: "`observed` (as counted), `estimated` (derived from observed years) or `forecast`."
        data_tests:
          - accepted_values:
              arguments:
                values: [observed, estimated, forecast]
      - name: sources
        data_type: varchar
        description: The sources that were used for it, named as in `source_files`.
      - name: method
        data_type: varchar
        description: How the values were made.
      - name: total_basis
        data_type: varchar
        description: >
          The same as `basis`, for a region's total over both sexes and all ages. A total is often `observed` where
          the detail beneath it is `estimated`.
      - name: left_out
        data_type: varchar
        description: The optional sources that the build was told to leave out; empty if there are none.
      - name: forecast_by
        data_type: varchar
        description: >
          Whose forecast this is: `official` (Statistics Austria's), `own_scenario` (from the user's assumptions) or
          `continuation` (ours, beyond the official forecast's end). Empty unless `basis` is `forecast`.

  - name: assumptions
    description: >
      One row per indicator, region and year of the user's assumptions for the chosen scenario, as the file gives them.
      Empty for an official variant.
    data_tests:
      - unique_key:
          arguments:
            key: [indicator, region_id, year]
    columns:
      - {name: scenario, data_type: varchar, description: "The scenario's name, in lower case."}
      - {name: indicator, data_type: varchar, description: "Such as `total_fertility_rate` or `net_migration`."}
      - {name: region_id, data_type: varchar, description: "`AT`, or a state."}
      - *year
      - {name: value, data_type: double, description: "Children per woman, years, or persons a year."}

  - name: source_files
    description: One row per raw file that the build read.
    data_tests:
      - unique_key:
          arguments:
            key: [file]
    columns:
      - name: file
        data_type: varchar
        description: Path within the raw folder.
      - name: source
        data_type: varchar
        description: Which source the file belongs to.
      - name: sha256
        data_type: varchar
        description: Checksum of the file as it was read.
      - name: bytes
        data_type: bigint
        description: Size of the file.
      - name: first_year
        data_type: smallint
        description: First year in the file; 0 if it has none.
      - name: last_year
        data_type: smallint
        description: Last year in the file; 0 if it has none.
      - name: publisher
        data_type: varchar
        description: Whom to credit.
      - name: licence
        data_type: varchar
        description: The licence under which it is published.

  - name: model_constants
    description: "One row: the parameters without year or region, and what kind of build this is."
    data_tests:
      - unique_key:
          arguments:
            key: [method]
    columns:
      - name: male_birth_probability
        data_type: double
        description: >
          Probability that a newborn is a boy: the mean of the observed yearly shares (paper, section 6.2.2).
        data_tests:
          - within_range:
              arguments:
                at_most: 1
      - name: max_age
        data_type: smallint
        description: The last, open-ended age.
      - name: census_year
        data_type: smallint
        description: "The last year whose population on 1 January is observed: the paper's y0."
      - name: method
        data_type: varchar
        description: The method that made the marts.
      - name: scenario
        data_type: varchar
        description: The official variant or the user's own scenario, if the build has a forecast.
      - name: is_synthetic
        data_type: boolean
        description: True if the marts come from the synthetic sample and say nothing about Austria.
      - name: is_own_scenario
        data_type: boolean
        description: True if the years after `census_year` are projected from the user's assumptions.
      - name: last_official_year
        data_type: smallint
        description: >
          The last 1 January that comes from Statistics Austria's forecast; 0 if none does. Later years are not theirs.
      - name: horizon
        data_type: smallint
        description: The last 1 January in the database.
      - name: persons_per_dwelling
        data_type: double
        description: The residents whom a place gains with a new dwelling, unless a scenario names its own figure.
      - name: last_household_count
        data_type: smallint
        description: The last year whose households on 31 October are counted; 0 if all places have Austria's level.

  - name: fit_diagnostics
    description: "One row per fit and slice that it solved: how it ended."
    data_tests:
      - unique_key:
          arguments:
            key: [fit, year, region_id, sex]
      - holds:
          name: every_fit_converges
          arguments:
            condition: status in ('converged', 'reconciled')
      - holds:
          name: estimated_ages_of_movers_nearly_fit_their_flows
          arguments:
            condition: miss_before_scaling <= 0.05 # ten times what counted ages may move
          config:
            where: fit = 'internal_migrants'
            severity: warn
    columns:
      - name: fit
        data_type: varchar
        description: What was fitted, such as `births`, `deaths_backtest` or `emigration`.
      - *year
      - name: region_id
        data_type: varchar
        description: The state, or `AT` for a fit across the country.
      - name: sex
        data_type: varchar
        description: "`m`, `f`, or `all` for a fit of both."
      - name: status
        data_type: varchar
        description: >
          `converged`, `stalled` or `iteration_limit`; or `reconciled` where no table meets all three margins of
          internal migration, and the ages were moved to the table that the fit reached.
      - name: iterations
        data_type: integer
        description: BFGS steps, or IPF sweeps.
      - name: residual
        data_type: double
        description: >
          BFGS: the largest miss of a mean age or life expectancy, in years, after scaling. IPF: the largest miss
          of a margin, in persons.
        data_tests:
          - within_range
      - name: miss_before_scaling
        data_type: double
        description: By what fraction a total was off before it was scaled to its target, or margins before they were reconciled.
        data_tests:
          - within_range:
              arguments:
                at_least: -1
