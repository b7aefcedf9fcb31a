anchors:
  - &by_age {name: by_age, description: "{{ doc('by_age') }}"}
  - &iterations {name: iterations, description: "{{ doc('iterations') }}"}
  - &residual {name: residual, description: "{{ doc('residual') }}"}
  - &scenario {name: scenario, description: "{{ doc('scenario') }}"}
  - &status {name: status, description: "{{ doc('status') }}"}
  - &whole_by_age {name: whole_by_age, description: "{{ doc('whole_by_age') }}"}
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
  - &width {name: width, description: "{{ doc('width') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}
  - &years_from_count {name: years_from_count, description: "{{ doc('years_from_count') }}"}

models:
  - name: int_missed_age_classes
    description: >
      One row per year, municipality or state, sex and five-year age class in which the build differs from the table of
      ages. The paper's section 6.1 does not use that table; the refined method leaves no row.
    columns:
      - *year
      - *region_code
      - *sex
      - {name: age_from, description: "{{ doc('age_from') }}"}
      - {name: age_to, description: "{{ doc('age_to') }}"}
      - {name: persons, description: As counted.}
      - {name: found, description: As built.}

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

  - name: int_people
    description: >
      The store of people: one row per year, region of any size and sex, with the ages as a list. The past has no
      scenario. A state's people are apportioned to its municipalities by Huntington-Hill, unless a file counts them
      there, and Vienna's districts are spread with both margins held (paper, section 6.1, steps 3, 7 and 8).
    config: {enabled: "{{ (var('method') == 'paper') | as_bool }}"} # nothing would read it
    columns: [*scenario, *year, *state_code, *region_code, *sex, *whole_by_age, *by_age, *status, *iterations, *residual]
    data_tests:
      - unique_key: {arguments: {key: [scenario, year, region_code, sex]}}
      - holds: {arguments: {condition: "least(list_min(whole_by_age), list_min(by_age)) >= 0"}}

  - name: int_population_by_municipality
    description: One row per year, municipality, sex and age, from the store's whole people (paper, section 6.1).
    columns: [*year, *state_code, *region_code, *sex, *age, *persons]

  - name: int_population_by_region
    description: >
      One row per year, district, state or country, sex and age, from the store's whole people (paper, section 6.1).
    columns: [*year, *region_code, *sex, *age, *persons]

  - name: int_population_by_state
    description: >
      One row per year, state, sex and single age: people on 1 January, counted or else from the chosen scenario (paper,
      section 6.1).
    columns: [*year, *state_code, *sex, *age, *persons]

  - name: int_population_in_vienna
    description: >
      One row per year, registration district of Vienna, sex and age, from the store's whole people (paper, section 6.1).
    columns: [*year, *municipality_code, *region_code, *sex, *age, *persons]

  - name: int_population_intervals
    description: >
      One row per year and region: its total, and the range that holds the true total four times in five. The states are
      taken as given, so only the error of the spread below them (paper, section 6.1) is in the range.
    columns: [*year, *region_code, *persons, *low, *high, *estimate, *area, *years_from_count, *width]

  - name: int_population_pattern_years
    description: >
      One row per year without municipal counts and each of the nearest three years with them, whose shares it borrows
      (paper, section 6.1).
    columns: [*year, *pattern_year, *pattern_id]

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
