anchors:
  - &year {name: year, description: "{{ doc('year') }}"}
  - &quantity
    name: quantity
    description: "`residents`, `foreigners`, `births`, `deaths`, `immigrants` or `emigrants`."
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &persons {name: persons, description: The published count.}

models:
  - name: int_published_municipal_sums
    description: >
      One row per source, year, quantity and municipality, district or state on the newest boundaries: the exact sum of
      what the source publishes by municipality. A region that took only a part of a split municipality has no row.
    columns:
      - {name: source, description: "`municipal_population`, `area_tables` or `municipal_migration`."}
      - *year
      - *quantity
      - *region_code
      - *persons

  - name: int_published_counts
    description: >
      One row per year, region and quantity that any source counts: the published figure, or the exact sum of such
      figures. The readers hold the sources equal for each state. Below that they may place a few people differently,
      and then the first source in this file wins.
    data_tests:
      - unique_key:
          arguments:
            key: [year, quantity, region_code]
    columns: [*year, *quantity, *region_code, *persons]

  - name: int_published_moves
    description: >
      One row per year and region of the table of components, on the newest boundaries: the moves across its border from
      and to the rest of Austria. Only their balance is known where municipalities were merged since.
    columns:
      - *year
      - *region_code
      - {name: arrivals, description: Arrivals from the rest of Austria.}
      - {name: departures, description: Departures to the rest of Austria.}
      - {name: net, description: Arrivals less departures.}

unit_tests:
  - name: only_exact_sums_are_published
    description: >
      10201 was split between 10101 and 10102, so only their district and state are known in 2010. Its zero of 2011
      spoils nothing. A table with Vienna as one row says nothing of its districts, and an absent row is a zero.
    model: int_published_municipal_sums
    given:
      - input: ref('stg_municipal_population')
        rows: []
      - input: ref('stg_area_counts')
        format: csv
        rows: |
          year,quantity,municipality_code,persons
          2010,births,10101,5
          2010,births,10102,6
          2010,births,10201,4
          2010,births,90001,70
          2010,internal_arrivals,10101,9
      - input: ref('stg_municipal_migration')
        format: csv
        rows: |
          year,flow,municipality_code,persons
          2011,emigration,10101,1
          2011,emigration,10101,2
          2011,emigration,10201,0
          2011,emigration,90101,8
      - input: ref('int_municipality_successors')
        format: csv
        rows: |
          old_code,new_code,share_from,share_to
          10101,10101,0,1
          10102,10102,0,1
          10201,10101,0,0.25
          10201,10102,0.25,1
          90101,90101,0,1
    expect:
      format: csv
      rows: |
        year,quantity,region_code,persons
        2010,births,101,15
        2010,births,1,15
        2010,births,9,70
        2011,emigrants,10101,3
        2011,emigrants,10102,0
        2011,emigrants,101,3
        2011,emigrants,1,3
        2011,emigrants,90101,8
        2011,emigrants,901,8
        2011,emigrants,9,8

  - name: the_register_fills_what_finer_sources_lack
    description: >
      The people without a registration district count for their district. The municipal file wins where both count,
      and one state does not make Austria.
    model: int_published_counts
    given:
      - input: ref('int_published_municipal_sums')
        rows: [{source: municipal_population, year: 2010, quantity: residents, region_code: 90101, persons: 33}]
      - input: ref('stg_vienna_register')
        format: csv
        rows: |
          year,registration_district_code,persons,foreign_citizens
          2010,9010101,10,
          2010,9010101,20,
          2010,9010199,2,
      - input: ref('stg_country_migration')
        rows: [{year: 2011, flow: immigration, persons: 3}, {year: 2011, flow: immigration, persons: 4}]
      - input: ref('stg_migration_table_totals')
        rows: [{year: 1996, state_code: 9, flow: internal_departures, persons: 5}]
      - input: ref('federal_states')
        rows: [{state_code: 1}, {state_code: 9}]
      - {input: ref('stg_workbook_population'), rows: []}
      - {input: ref('stg_workbook_births'), rows: []}
      - {input: ref('stg_workbook_deaths'), rows: []}
      - {input: ref('stg_workbook_migration'), rows: []}
    expect:
      format: csv
      rows: |
        year,quantity,region_code,persons
        2010,residents,9010101,30
        2010,residents,9010199,2
        2010,residents,90101,33
        2010,residents,901,32
        2010,residents,9,32
        2011,immigrants,0,7
