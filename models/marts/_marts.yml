anchors:
  - &year
    name: year
    data_type: smallint
    description: "{{ doc('year') }}"
  - &region_level
    name: region_level
    data_type: varchar
    description: "{{ doc('region_level') }}"
  - &region_id
    name: region_id
    data_type: varchar
    description: "{{ doc('region_id') }}"
  - &origin_id
    name: origin_id
    data_type: varchar
    description: The region moved from, as in `region_id`.
  - &destination_id
    name: destination_id
    data_type: varchar
    description: The region moved to, as in `region_id`.
  - &sex
    name: sex
    data_type: varchar
    description: "{{ doc('sex') }}"
  - &age
    name: age
    data_type: smallint
    description: "{{ doc('age') }}"
  - &whole_persons
    name: persons
    data_type: integer
    description: "{{ doc('whole_persons') }}"
    data_tests:
      - within_range:
          arguments:
            whole: true
  - &persons
    name: persons
    data_type: double
    description: "{{ doc('persons') }}"
    data_tests:
      - within_range
  - &probability
    name: probability
    data_type: double
    description: "{{ doc('probability') }}"
    data_tests:
      - within_range:
          arguments:
            at_most: 1
  - &is_adjusted
    name: is_adjusted
    data_type: boolean
    description: "{{ doc('is_adjusted') }}"
  - &validation_scenario
    name: scenario
    data_type: varchar
    description: "`SC1` to `SC6`; see the seed `simulation_scenarios`."
  - &validation_quantity
    name: quantity
    data_type: varchar
    description: >
      A count mart's name, or `internal_departures` and `internal_arrivals` for moves across a state's border.
  - &validation_period
    name: period
    data_type: varchar
    description: "`observed` or `forecast`."
  - &validation_region_id
    name: region_id
    data_type: varchar
    description: A state, or `AT`; for flows, the origin.
  - &validation_destination_id
    name: destination_id
    data_type: varchar
    description: For flows the destination state, else `all`.
  - &validation_sex
    name: sex
    data_type: varchar
    description: "`m`, `f` or `all`; for births, the child's."
  - &validation_age_group
    name: age_group
    data_type: varchar
    description: Such as `20-39`, `80+` or `all`; for births, the mother's.
  - &validation_is_counted
    name: is_counted
    data_type: boolean
    description: True if the reference stands in a source; false if it is our estimate.

models:
  - name: population
    description: >
      One row per year, region, sex and age: people on 1 January, at all seven levels (paper, section 6.1).
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
      - levels_add_up:
          arguments:
            by: [sex, age]
    columns:
      - *year
      - *region_level
      - *region_id
      - *sex
      - *age
      - *whole_persons

  - name: births
    description: >
      One row per year, region and sex of the child: live births (paper, section 6.2.3). Levels: `country` to
      `districts_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex]
      - levels_add_up:
          arguments:
            by: [sex]
      - sums_match:
          name: births_by_sex_equal_births_by_mother
          arguments:
            to: ref('births_by_mother')
            by: [year, region_level, region_id]
            all_years: true
    columns:
      - *year
      - *region_level
      - *region_id
      - *sex
      - *persons

  - name: births_by_mother
    description: >
      One row per year, region and mother's age: live births (paper, section 6.2.1). Levels: `country` to
      `districts_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, age]
      - levels_add_up:
          arguments:
            by: [age]
    columns:
      - *year
      - *region_level
      - *region_id
      - *age
      - *persons

  - name: deaths
    description: >
      One row per year, region, sex and age: deaths (paper, section 6.3). Levels: `country` to
      `districts_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
      - levels_add_up:
          arguments:
            by: [sex, age]
    columns:
      - *year
      - *region_level
      - *region_id
      - *sex
      - *age
      - *persons

  - name: emigrants
    description: >
      One row per year, region, sex and age: people who move abroad (paper, section 6.4). Levels: `country` to
      `municipalities_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
      - levels_add_up:
          arguments:
            by: [sex, age]
    columns:
      - *year
      - *region_level
      - *region_id
      - *sex
      - *age
      - *persons

  - name: immigrants
    description: >
      One row per year, region, sex and age: people who arrive from abroad, at all seven levels (paper, section
      6.5).
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
      - levels_add_up:
          arguments:
            by: [sex, age]
    columns:
      - *year
      - *region_level
      - *region_id
      - *sex
      - *age
      - *whole_persons

  - name: birth_probabilities
    description: >
      One row per year, region and woman's age: the probability of giving birth, with multiple births counted
      (paper, section 6.6). `sex` is always `f`. Levels: `country` to `districts_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
      - complete_grid:
          arguments:
            sexes: 1
    columns:
      - *year
      - *region_level
      - *region_id
      - *sex
      - *age
      - *probability
      - *is_adjusted

  - name: death_probabilities
    description: >
      One row per year, region, sex and age: the probability of dying (paper, section 6.6). Levels: `country` to
      `districts_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
      - complete_grid
    columns:
      - *year
      - *region_level
      - *region_id
      - *sex
      - *age
      - *probability
      - *is_adjusted

  - name: emigration_probabilities
    description: >
      One row per year, region, sex and age: the probability of moving abroad (paper, section 6.6). The refined
      method multiplies it by the factor in `emigration_alignment`. Levels: `country` to `districts_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
      - complete_grid
    columns:
      - *year
      - *region_level
      - *region_id
      - *sex
      - *age
      - *probability
      - *is_adjusted

  - name: life_tables
    description: >
      One row per year, region, sex and age: the period life table, computed as the publisher does (paper, section
      3.3.4). Levels: `country` to `districts_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
      - complete_grid
    columns:
      - *year
      - *region_level
      - *region_id
      - *sex
      - *age
      - name: death_probability
        data_type: double
        description: >
          Farr's probability from this calendar year alone. The simulation uses `death_probabilities` instead.
        data_tests:
          - within_range:
              arguments:
                at_most: 1
      - name: survivors
        data_type: double
        description: Those who reach this age, of 100,000 born.
        data_tests:
          - within_range:
              arguments:
                at_most: 100000
      - name: life_expectancy
        data_type: double
        description: Years still to live at this age.
        data_tests:
          - within_range

  - name: fertility_indicators
    description: >
      One row per year and region with births (paper, section 3.3.2). Levels: `country` to `districts_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id]
    columns:
      - *year
      - *region_level
      - *region_id
      - name: total_fertility_rate
        data_type: double
        description: Children per woman, at this year's rates.
        data_tests:
          - within_range
      - name: mean_age_at_childbearing
        data_type: double
        description: Mean age of mothers at this year's rates, with age a counted as a + 0.5.
        data_tests:
          - within_range:
              arguments:
                at_most: 100

  - name: population_balance
    description: >
      One row per year, region and sex: how the population changed, and what the events leave unexplained (paper,
      section 3.4). Levels: `country` to `districts_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex]
    columns:
      - *year
      - *region_level
      - *region_id
      - *sex
      - name: population_start
        data_type: double
        description: People on 1 January.
      - name: births
        data_type: double
        description: Live births.
      - name: deaths
        data_type: double
        description: Deaths.
      - name: immigrants
        data_type: double
        description: Arrivals from abroad.
      - name: emigrants
        data_type: double
        description: Departures abroad.
      - name: internal_arrivals
        data_type: double
        description: Moves into the region from the rest of Austria; 0 in a year without a source for them.
      - name: internal_departures
        data_type: double
        description: Moves out of the region to the rest of Austria; likewise.
      - name: population_end
        data_type: double
        description: People on 1 January of the next year.
      - name: residual
        data_type: double
        description: The change in population that the components do not explain.
        data_tests:
          - within_range:
              arguments:
                at_least: "'-infinity'::double"
      - name: immigration_shortfall
        data_type: double
        description: >
          For Austria: how far below zero immigration would have to go to close the balance, when the forecast is
          older than the census. It is part of the residual. 0 for other regions.
        data_tests:
          - within_range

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
        description: The forecast variant, if the build has a forecast.
      - name: is_synthetic
        data_type: boolean
        description: True if the marts come from the synthetic sample and say nothing about Austria.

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
        description: The sources that this derivation draws on, named as in `source_files`.
      - name: method
        data_type: varchar
        description: How the values were made.
      - name: left_out
        data_type: varchar
        description: The optional sources that the build was told to leave out; empty if there are none.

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

  - name: fit_diagnostics
    description: "One row per fit and slice that it solved: how it ended."
    data_tests:
      - unique_key:
          arguments:
            key: [fit, year, region_id, sex]
      - holds:
          name: every_fit_converges
          arguments:
            condition: status = 'converged'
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
        description: "`converged`, `stalled` or `iteration_limit`."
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

  - name: backtest_errors
    description: >
      One row per quantity, method, region and age group: how the forecast fits do on observed years that they
      have not seen. Empty unless the var `backtest_from` is set.
    data_tests:
      - unique_key:
          arguments:
            key: [quantity, method, region_id, age_group]
    columns:
      - name: quantity
        data_type: varchar
        description: "`births` or `deaths`."
      - name: method
        data_type: varchar
        description: The method that was fitted.
      - name: region_id
        data_type: varchar
        description: A state, or `AT` for the cells of all states together.
      - name: age_group
        data_type: varchar
        description: Such as `20-24`, `45+` or `all`. For births, the mother's age.
      - name: misplaced_share
        data_type: double
        description: >
          Half the absolute errors of the cells (year, state, sex, age), as a fraction of the observed count. It
          includes the chance in small counts.
        data_tests:
          - within_range
      - name: bias
        data_type: double
        description: Fitted over observed, less 1.
        data_tests:
          - within_range:
              arguments:
                at_least: -1

  - name: interregional_flows
    description: >
      One row per year, origin, destination and sex: moves within Austria, those inside a region included (paper,
      section 6.8.1). Levels: `country` to `municipalities_districts`, as far as the sources go.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, origin_id, destination_id, sex]
    columns:
      - *year
      - *region_level
      - *origin_id
      - *destination_id
      - *sex
      - *persons

  - name: internal_emigrants
    description: >
      One row per year, region, sex and age: people who move from a home in the region to any other in Austria, in
      the same region too (paper, section 6.8.2). Levels: `country` to `districts_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
      - levels_add_up:
          arguments:
            by: [sex, age]
    columns:
      - *year
      - *region_level
      - *region_id
      - *sex
      - *age
      - *persons

  - name: internal_immigrants
    description: >
      One row per year, region, sex and age: people who move to a home in the region from any other in Austria, in
      the same region too (paper, section 6.8.3). Levels: `country` to `districts_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
      - levels_add_up:
          arguments:
            by: [sex, age]
    columns:
      - *year
      - *region_level
      - *region_id
      - *sex
      - *age
      - *persons

  - name: internal_migrants
    description: >
      One row per year, origin, destination, sex and age: moves within Austria (paper, section 6.8.4). Rows are
      computed when they are read, so filter on `year`. Levels: `country` to `districts_districts`.
    columns:
      - *year
      - *region_level
      - *origin_id
      - *destination_id
      - *sex
      - *age
      - name: persons
        data_type: double
        description: "{{ doc('persons') }}"

  - name: internal_emigration_probabilities
    description: >
      One row per year, region, sex and age: the probability of moving to another home in Austria (paper, section
      6.9). Levels: `country` to `districts_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
      - complete_grid:
          arguments:
            last_age: 95
            regions: ref('int_internal_regions')
    columns:
      - *year
      - *region_level
      - *region_id
      - *sex
      - *age
      - *probability
      - *is_adjusted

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

  - name: internal_flow_factors
    description: >
      One row per year, origin, destination and sex. Times the origin's and the destination's
      `internal_age_factors`, it gives `internal_migrants` in a fortieth of the space. Level:
      `districts_districts`.
    columns:
      - *year
      - *region_level
      - *origin_id
      - *destination_id
      - *sex
      - name: factor
        data_type: double
        description: Has meaning only as part of the product. A missing row means 0.

  - name: internal_age_factors
    description: >
      One row per year, region, side, sex and age: the other two factors of `internal_migrants`. Level:
      `districts_districts`.
    columns:
      - *year
      - *region_level
      - *region_id
      - name: side
        data_type: varchar
        description: "`origin` or `destination`."
      - *sex
      - *age
      - name: factor
        data_type: double
        description: Has meaning only as part of the product. A missing row means 0.

  - name: validation_series
    description: >
      One row per scenario, quantity, year and breakdown: the model's expected value beside the reference.
    data_tests:
      - unique_key:
          arguments:
            key: [scenario, quantity, period, region_id, destination_id, sex, age_group, year]
    columns:
      - *validation_scenario
      - *validation_quantity
      - *validation_period
      - *year
      - *validation_region_id
      - *validation_destination_id
      - *validation_sex
      - *validation_age_group
      - name: simulated
        data_type: double
        description: The expected count.
        data_tests:
          - within_range
      - name: reference
        data_type: double
        description: The mart's count.
        data_tests:
          - within_range
      - *validation_is_counted

  - name: validation_errors
    description: >
      One row per scenario, quantity, period and breakdown: the expected run's worst relative errors (paper,
      section 7).
    data_tests:
      - unique_key:
          arguments:
            key: [scenario, quantity, period, region_id, destination_id, sex, age_group]
      - holds:
          name: the_main_scenario_stays_near_the_population
          arguments:
            condition: greatest(-e_min, e_max) <= if(period = 'observed', 0.02, 0.05) # about four times the paper's errors
          config:
            where: >-
              scenario = 'SC2' and quantity = 'population' and sex = 'all' and age_group = 'all'
            severity: warn
    columns:
      - *validation_scenario
      - *validation_quantity
      - *validation_period
      - *validation_region_id
      - *validation_destination_id
      - *validation_sex
      - *validation_age_group
      - name: e_min
        data_type: double
        description: The lowest (simulated - reference) / max(1, reference) of the years, as a fraction.
        data_tests:
          - within_range:
              arguments:
                at_least: -1
      - name: e_max
        data_type: double
        description: The highest.
        data_tests:
          - within_range:
              arguments:
                at_least: -1
      - name: first_year
        data_type: smallint
        description: >
          The first year compared. Years whose reference is an estimate count only if there are no others.
      - name: last_year
        data_type: smallint
        description: The last year compared.
      - *validation_is_counted

  - name: migration_adjustments
    description: >
      One row per year, state, flow, sex and age that the refined method has fitted: what it changed. Empty with
      the paper's method.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, flow, sex, age]
    columns:
      - *year
      - *region_level
      - *region_id
      - name: flow
        data_type: varchar
        description: "`emigration`, `immigration`, `internal_emigration` or `internal_immigration`."
      - *sex
      - *age
      - name: persons_before
        data_type: double
        description: By the paper's steps, from the same births and deaths.
      - name: persons_after
        data_type: double
        description: As in the marts.
        data_tests:
          - within_range

  - name: emigration_alignment
    description: >
      One row per year, region, sex and age: the factor by which the refined method has multiplied the emigration
      probability, so that a simulation stays on the published population. Empty with the paper's method. Levels:
      `country` to `districts_districts`.
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_level, region_id, sex, age]
    columns:
      - *year
      - *region_level
      - *region_id
      - *sex
      - *age
      - name: factor
        data_type: double
        description: From 0.8 to 1.25. Below 1 where the simulation would fall short of people.
        data_tests:
          - within_range:
              arguments:
                at_least: 0.799
                at_most: 1.251
