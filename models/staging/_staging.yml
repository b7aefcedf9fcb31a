models:
  - name: stg_municipal_population
    description: "One row per year, municipality as the file codes it, sex and age: people on 1 January."
    data_tests:
      - reaches_mart:
          name: municipal_population_reaches_the_mart
          arguments:
            mart: ref('population')
            region_level: municipalities_districts
            region_id: municipality_code::varchar
            by: [sex, age]
            by_checksum: true
            only: >-
              municipality_code not in (select unnest([old_code, new_code]) from {{ ref('boundary_changes') }})

  - name: stg_municipality_names
    description: One row per municipality in the publisher's code list.
    data_tests:
      - unique_key:
          arguments:
            key: [municipality_code]

  - name: stg_workbook_population
    description: >
      One row per year, state, sex and age class: people on 1 January. Classes do not overlap. The workbooks count on 31
      December, which is 1 January of the next year.
    data_tests:
      - reaches_mart:
          name: workbook_population_reaches_the_mart
          arguments:
            mart: ref('population')
            region_level: federalstates
            region_id: "'AT-' || state_code"
            by: [sex]
            age_classes: true

  - name: stg_workbook_deaths
    description: "One row per year, state, sex and age class: deaths. Classes do not overlap."
    data_tests:
      - reaches_mart:
          name: workbook_deaths_reach_the_mart
          arguments:
            mart: ref('deaths')
            region_level: federalstates
            region_id: "'AT-' || state_code"
            by: [sex]
            age_classes: true
            tolerance: 1.0e-6 # the open class is split into fractions
            # The workbooks' first year has events, but no population on 1 January to go with them.
            only: &years_with_population year in (select year from {{ ref('int_population_years') }})

  - name: stg_workbook_births
    description: "One row per year, state and sex of the child: live births."
    data_tests:
      - reaches_mart:
          name: workbook_births_reach_the_mart
          arguments:
            mart: ref('births')
            region_level: federalstates
            region_id: "'AT-' || state_code"
            by: [sex]
            only: *years_with_population

  - name: stg_workbook_births_by_mother
    description: >
      One row per year, state and mother's age: live births. 15 includes younger mothers and 49 older ones.
    data_tests:
      - reaches_mart:
          name: workbook_births_by_mother_reach_the_mart
          arguments:
            mart: ref('births_by_mother')
            region_level: federalstates
            region_id: "'AT-' || state_code"
            by: [age]
            only: *years_with_population

  - name: stg_workbook_migration
    description: "One row per year, state, flow and either sex or age group: external and internal migrants."
    data_tests:
      - reaches_mart:
          name: workbook_immigrants_by_age_group_reach_the_mart
          arguments:
            mart: ref('immigrants')
            region_level: federalstates
            region_id: "'AT-' || state_code"
            by: []
            age_classes: true
          config:
            where: flow = 'immigration' and sex is null
      - reaches_mart:
          name: workbook_emigrants_by_age_group_reach_the_mart
          arguments:
            mart: ref('emigrants')
            region_level: federalstates
            region_id: "'AT-' || state_code"
            by: []
            age_classes: true
            tolerance: 1.0e-6 # fits stop at 1e-8
          config:
            where: flow = 'emigration' and sex is null

  - name: stg_workbook_indicators
    description: >
      One row per year, state or country, indicator, sex and age: the official life expectancy, fertility
      indicators and statistical correction.

  - name: stg_vienna_population
    description: "One row per year, registration district, sex and age class: the city's projected population."
    data_tests:
      - unique_key:
          arguments:
            key: [year, registration_district_code, sex, age_from]

  - name: stg_vienna_register
    description: >
      One row per year, registration district, sex and age class: the people in Vienna's register on 1 January, and the
      foreign citizens among them, who are NULL if the file divides by origin. A code that ends in 99 holds a district's
      people without a registration district. Each year sums to Vienna's count, but a district may differ from its own:
      the published files place 8 people of 2013 in different districts.
    data_tests:
      - unique_key:
          arguments:
            key: [year, registration_district_code, sex, age_from]

  - name: stg_area_ages
    description: >
      One row per year, municipality as the file codes it, sex and five-year age class up to 85 and over, zeros
      included: the people on 1 January. Vienna is its 23 districts, or 90001 where a table does not divide it.
    data_tests:
      - unique_key:
          arguments:
            key: [year, municipality_code, sex, age_from]

  - name: stg_households
    description: >
      One row per year and municipality of today, with Vienna as its 23 districts: the private households on 31 October.
    data_tests:
      - unique_key:
          arguments:
            key: [year, municipality_code]
  - name: stg_area_border_moves
    description: One row per year and district or state, with the moves across its border in the table of components.

  - name: stg_area_counts
    description: >
      One row per year, municipality as the file codes it and quantity (`residents`, `foreigners`, `births`, `deaths`,
      `immigrants`, `emigrants`, `internal_arrivals` or `internal_departures`): the count in the tables by
      "Gebietseinheiten". Vienna is its 23 districts, or 90001 where a table does not divide it. Internal moves are
      those across the row's own border, so only their balance adds up to a larger area's.
    data_tests:
      - unique_key:
          arguments:
            key: [year, municipality_code, quantity]

  - name: stg_country_migration
    description: "One row per year, flow, sex and age: Austria's external migrants."
    data_tests:
      - reaches_mart:
          name: country_immigrants_reach_the_mart
          arguments:
            mart: ref('immigrants')
            region_level: country
            region_id: "'AT'"
            by: [sex, age]
          config:
            where: flow = 'immigration'
      - reaches_mart:
          name: country_emigrants_reach_the_mart
          arguments:
            mart: ref('emigrants')
            region_level: country
            region_id: "'AT'"
            by: [sex, age]
            tolerance: 1.0e-6 # fits stop at 1e-8
          config:
            where: flow = 'emigration'

  - name: stg_municipal_migration
    description: >
      One row per year, flow, municipality as the file codes it and five-year age class: external migrants.

  - name: stg_source_files
    description: One row per file that was read.

  - name: stg_last_count
    description: "One row: the last 1 January on which any file counts people."

  - name: stg_settings
    description: "One row: the vars that name years, each as a list, and the scenarios that this run leaves as they are."

  - name: stg_scenarios
    description: >
      One row per scenario that the vars `scenario` and `further_scenarios` ask for. `lineage` lists the user's scenarios
      that it is made of, from itself on. `root` is the official variant or the built-in `trend` behind those, if there
      is one. `digest` changes with any assumption that it rests on.

  - name: stg_landing
    description: "One row: whether the raw folder is synthetic, and which sources were left out."

  - name: stg_forecast_population
    description: "One row per year, variant, state, sex and age class: people on 1 January."
    data_tests:
      - reaches_mart:
          name: forecast_population_reaches_the_mart
          arguments:
            mart: ref('population')
            region_level: federalstates
            region_id: "'AT-' || state_code"
            by: [sex]
            age_classes: true
            only: >-
              scenario = (select root from {{ ref('int_scenarios') }} where is_chosen)
              and year in (select year from {{ ref('int_population_years') }} where source = 'forecast')

  - name: stg_forecast_movement
    description: "One row per year, variant, state and flow: births, deaths and migrants."

  - name: stg_forecast_indicators
    description: One row per year, variant, state or country, indicator, sex and age.

  - name: stg_assumptions
    description: "One row per scenario of the user's, indicator, state or country, and year: the assumed value."

  - name: stg_own_regions
    description: One row per region of the user's own and member. Members may lie inside each other.

  - name: stg_migration_table_totals
    description: "One row per year, state and flow: migrants, from 1996."

  - name: stg_municipal_flows
    description: >
      One row per year, origin and destination municipality as the file codes them, and sex: moves, those within a
      municipality included.

  - name: stg_statcube_flows
    description: >
      One row per year, origin and destination district, and sex (`all` if the export has none): moves. Exports by
      state only serve as a check.

  - name: stg_statcube_ages
    description: >
      One row per year, side (`origin` or `destination`), district, sex (or `all`) and age class: moves.

  - name: stg_municipal_borders
    description: >
      One row per municipality as the file codes it: its name, and its border as drawn (WKB, EPSG:3035).

  - name: stg_vienna_borders
    description: "One row per registration district: its border as drawn (WKB, EPSG:3035)."

  - name: stg_population_cells
    description: One row per inhabited raster cell in or near Austria.

unit_tests:
  - name: the_components_give_the_residents_that_the_totals_lack
    description: >
      The totals win in 2022. Two tables of components count 2023, and the later one wins. The last gives 2024 too.
      The table of ages gives 2025.
    model: stg_area_counts
    given:
      - input: source('statistics_austria', 'area_totals')
        rows: [{year: 2022, municipality_code: 10101, persons: 100}]
      - input: source('statistics_austria', 'area_first_days')
        rows:
          - {year: 2022, municipality_code: 10101, residents_before: 101, residents_after: 110}
          - {year: 2023, municipality_code: 10101, residents_before: 111, residents_after: 120}
      - input: source('statistics_austria', 'area_ages')
        rows:
          - {year: 2025, municipality_code: 10101, persons: 60}
          - {year: 2025, municipality_code: 10101, persons: 70}
      - input: source('statistics_austria', 'area_foreigners')
        rows: []
      - input: source('statistics_austria', 'area_events')
        rows: []
      - input: source('statistics_austria', 'area_external_moves')
        rows: [{year: 2023, municipality_code: 10101, immigrants: 7, emigrants: 0}]
      - input: source('statistics_austria', 'area_internal_moves')
        rows: []
    expect:
      format: csv
      rows: |
        year,quantity,persons
        2022,residents,100
        2023,residents,111
        2024,residents,120
        2025,residents,130
        2023,immigrants,7
        2023,emigrants,0
