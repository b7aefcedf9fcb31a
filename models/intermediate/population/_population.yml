anchors:
  - &age {name: age, description: "{{ doc('age') }}"}
  - &area {name: area, description: "{{ doc('area') }}"}
  - &estimate {name: estimate, description: "{{ doc('estimate') }}"}
  - &expected {name: expected, description: "{{ doc('expected') }}"}
  - &high {name: high, description: "{{ doc('high') }}"}
  - &low {name: low, description: "{{ doc('low') }}"}
  - &mean_population {name: mean_population, description: "{{ doc('mean_population') }}"}
  - &municipality_code {name: municipality_code, description: "{{ doc('municipality_code') }}"}
  - &pattern_id {name: pattern_id, description: "{{ doc('pattern_id') }}"}
  - &pattern_year {name: pattern_year, description: "{{ doc('pattern_year') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &runs_backwards {name: runs_backwards, description: "{{ doc('runs_backwards') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &weight {name: weight, description: "{{ doc('weight') }}"}
  - &width {name: width, description: "{{ doc('width') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}
  - &years_from_count {name: years_from_count, description: "{{ doc('years_from_count') }}"}

models:
  - name: int_mean_population
    description: >
      One row per year, district, state or country, sex and age, zeros included: the mean of this and the next 1 January
      (paper, section 3.3.2). It is the denominator of every rate.
    columns: [*year, *region_code, *sex, *age, *mean_population]

  - name: int_municipal_totals_expected
    description: >
      One row per year and municipality: the total that the paper's section 6.1 aims at, which is its share of the state
      in the nearest counted year, and how far off that year is. The intervals are drawn around it.
    columns: [*year, *state_code, *region_code, *expected, *years_from_count, *runs_backwards, *estimate]

  - name: int_population_by_municipality
    description: >
      One row per year, municipality, sex and age: people on 1 January, counted where there is a municipal file and
      spread from the state elsewhere (paper, section 6.1).
    columns: [*year, *state_code, *region_code, *sex, *age, *persons]
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_code, sex, age]
      - sums_match:
          name: municipalities_sum_to_their_state
          arguments:
            to: ref('int_population_by_state')
            by: [year, state_code, sex, age]
            all_years: true

  - name: int_population_by_region
    description: >
      One row per year, district, state or country, sex and age: people on 1 January, with the districts summed from
      their municipalities (paper, section 6.1).
    columns: [*year, *region_code, *sex, *age, *persons]
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_code, sex, age]
      - sums_match:
          name: municipalities_sum_to_their_district
          arguments:
            to: "(select * replace (region_code // 100 as region_code) from {{ ref('int_population_by_municipality') }})"
            by: [year, region_code, sex, age]
            all_years: true
          config: {where: region_code > 9}

  - name: int_population_by_registration_district
    description: >
      One row per year, registration district of Vienna, sex and age: the district's people, spread as whole numbers
      with both margins held (paper, section 6.1, step 8).
    config: {enabled: "{{ (var('method') != 'refined') | as_bool }}"} # nothing would read it
    columns: [*year, *municipality_code, *sex, *age, *region_code, *persons]

  - name: int_population_by_state
    description: >
      One row per year, state, sex and single age: people on 1 January, counted or else from the chosen scenario (paper,
      section 6.1).
    columns: [*year, *state_code, *sex, *age, *persons]

  - name: int_population_in_vienna
    description: >
      One row per year, registration district of Vienna, sex and age: its people by the chosen method (paper, section
      6.1, step 8).
    columns: [*year, *municipality_code, *region_code, *sex, *age, *persons]
    data_tests:
      - unique_key:
          arguments:
            key: [year, region_code, sex, age]
      - sums_match:
          name: registration_districts_sum_to_their_district
          arguments:
            to: ref('int_population_vienna_totals')
            by: [year, municipality_code, sex, age]
            all_years: true

  - name: int_population_intervals
    description: >
      One row per year and region: its total, and the range that holds the true total four times in five. The states are
      taken as given, so only the error of the spread below them (paper, section 6.1) is in the range.
    columns: [*year, *region_code, *persons, *low, *high, *estimate, *area, *years_from_count, *width]

  - name: int_population_municipal_weights
    description: >
      One row per pattern, municipality, sex and age: its people, summed over the pattern's observed years (paper,
      section 6.1, steps 3 and 7). A state's people of that sex and age are spread by these weights.
    columns: [*pattern_id, *state_code, *region_code, *sex, *age, *weight]

  - name: int_population_pattern_years
    description: >
      One row per year without municipal counts and each of the nearest three years with them, whose shares it borrows
      (paper, section 6.1).
    columns: [*year, *pattern_year, *pattern_id]

  - name: int_population_spread_to_municipalities
    description: >
      One row per year without municipal counts, municipality, sex and age: the state's people, apportioned by
      Huntington-Hill (paper, section 6.1, steps 3 and 7).
    config: {enabled: "{{ (var('method') != 'refined') | as_bool }}"} # nothing would read it
    columns: [*year, *state_code, *sex, *age, *region_code, *persons]

  - name: int_population_vienna_totals
    description: >
      One row per year, district of Vienna, sex and age: the people to spread over registration districts (paper,
      section 6.1, step 8). The pattern is the nearest year of the weights. Without them there are no rows.
    columns: [*year, *pattern_id, *municipality_code, *sex, *age, *persons]

unit_tests:
  - name: a_year_borrows_from_the_nearest_three_and_the_earlier_of_two
    description: >
      2004 is two years from both 2002 and 2006, and takes 2002 as its third. Years with the same lenders share a
      pattern.
    model: int_population_pattern_years
    given:
      - input: ref('int_population_years')
        format: csv
        rows: |
          year,source
          2001,states
          2002,municipalities
          2003,municipalities
          2004,states
          2005,municipalities
          2006,municipalities
          2030,forecast
    expect:
      format: csv
      rows: |
        year,pattern_year,pattern_id
        2001,2002,2002
        2001,2003,2002
        2001,2005,2002
        2004,2002,2002
        2004,2003,2002
        2004,2005,2002
        2030,2003,2003
        2030,2005,2003
        2030,2006,2003
