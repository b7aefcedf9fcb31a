sources:
  - name: statistics_austria
    description: >
      Statistics Austria, CC BY 4.0: open data from https://data.statistik.gv.at and workbooks from
      https://www.statistik.at. The readers in `gepoc_sources/readers` check the files and land them here before
      each build.
    schema: raw
    tables:
      - name: municipal_population
        description: "`OGD_bevstandjbab2002_BevStand_<year>.csv`, one file a year. At least one is required."
      - name: municipality_names
        description: The code list of municipalities that comes with the open data files.
      - name: workbook_population
        description: >
          Sheet 19 of `<Region>_Zeitreihenindikatoren_1961_<year>.ods`. The nine states' workbooks are required.
      - name: workbook_deaths
        description: Sheet 3 of the workbooks.
      - name: workbook_births
        description: Sheet 1 of the workbooks, by sex of the child.
      - name: workbook_births_by_mother
        description: Sheet 1 of the workbooks, by age of the mother.
      - name: workbook_migration
        description: Sheets 15 and 16 of the workbooks.
      - name: workbook_indicators
        description: Sheets 2, 9B and 21 of the workbooks.
      - name: area_totals
        description: "`Bev_Zeitreihe_Jahresbeginn_Gebietseinheiten.ods`: all residents."
      - name: area_foreigners
        description: The same workbook's sheet of foreign citizens.
      - name: area_ages
        description: "`Bev_<year>_Alter_Geschlecht_Gebietseinheiten.ods`: residents by sex and five-year age."
      - name: area_events
        description: "`BevVeraend_Komp_Gebietseinh_<year>.ods`: births and deaths."
      - name: area_first_days
        description: The same table's residents, on 1 January of its year and of the next.
      - name: area_external_moves
        description: The same table's immigrants and emigrants.
      - name: area_internal_moves
        description: The same table's moves within Austria, across each municipality's border.
      - name: households
        description: "`OGDEXT_AEST_GEMTAB_1.csv`: private households on 31 October, brought to the newest boundaries."
      - name: area_border_moves
        description: The same across the border of each district and state.
      - name: country_migration
        description: "`OGD_bevwan020_AUSSENWAND_100.csv`, summed over citizenship."
      - name: municipal_migration
        description: "`OGD_bevwan020_AUSSENWAND_201.csv` and `_202.csv`, summed over citizenship."
      - name: forecast_population
        description: "`OGD_bevjahresanf_PR_BEVJA_<n>.csv`."
      - name: forecast_movement
        description: "`OGD_bevbewegung_BEV_BEW_<n>.csv`."
      - name: forecast_indicators
        description: "`OGD_demoind_DEM_IND_<n>.csv`."
      - name: migration_table_totals
        description: The table collections `Tabellensammlung_*.ods`.
      - name: municipal_flows
        description: "`OGDEXT_BINNENWAND_1.zip`, summed over citizenship."
      - name: statcube_flows
        description: STATcube exports of the cube `debevwan011` by origin and destination.
      - name: statcube_ages
        description: STATcube exports of the same cube by age, and origin or destination.

  - name: city_of_vienna
    description: Stadt Wien, CC BY 4.0, from https://data.wien.gv.at.
    schema: raw
    tables:
      - name: vienna_population
        description: "`vie_303.csv`, with the corrections of the seed `publisher_corrections`."
      - name: vienna_register
        description: "`vie-zbz-pop-sex-agr3-stk-nat-geo2-2008f.csv`: the population register."
      - name: vienna_borders
        description: "`ZAEHLBEZIRKOGD.json`."

  - name: borders
    description: Flooh Perlot (GeoJSON-TopoJSON-Austria on GitHub) or Statistics Austria, both CC BY 4.0.
    schema: raw
    tables:
      - name: municipal_borders
        description: GeoJSON, TopoJSON or a shapefile of the municipalities.

  - name: european_commission
    description: "European Commission, Joint Research Centre: the Global Human Settlement Layer, CC BY 4.0."
    schema: raw
    tables:
      - name: population_cells
        description: A GHS population GeoTIFF, within Austria's bounding box.

  - name: user
    description: What the user assumes. `gepoc assumptions` writes a file to start from.
    schema: raw
    tables:
      - name: assumptions
        description: >
          Any CSV file or sheet with the columns scenario, indicator, region_id, year and value. `file` and `place`
          say where each row stands, for messages.
      - name: own_regions
        description: Any CSV file or sheet with the columns grouping, name and member. Each member is given by its code.

  - name: raw_folder
    description: What the readers know about the raw folder itself.
    schema: raw
    tables:
      - name: source_files
        description: The files that were read, with their checksums.
      - name: last_count
        description: The last 1 January on which any file counts people.
      - name: landing
        description: >
          Whether the files are synthetic, which sources were left out, and a fingerprint that saves reading them twice.

  - name: run
    description: What the vars ask for. A hook writes it before the first model runs.
    schema: raw
    tables:
      - name: settings
        description: The vars that name years, and the scenarios that `gepoc project` leaves as they are.
      - name: scenarios
        description: The scenarios that the vars name, each resolved to what it rests on.
