anchors:
  - &only_when_used {enabled: "{{ (var('method') == 'refined' or not not var('backtest_from')) | as_bool }}"}
  - &only_when_refined {enabled: "{{ (var('method') == 'refined') | as_bool }}"}
  - &age {name: age, description: "{{ doc('age') }}"}
  - &easting {name: easting, description: "{{ doc('easting') }}"}
  - &estimate {name: estimate, description: "{{ doc('estimate') }}"}
  - &expected {name: expected, description: "{{ doc('expected') }}"}
  - &has_ages {name: has_ages, description: "{{ doc('has_ages') }}"}
  - &mobility {name: mobility, description: "{{ doc('mobility') }}"}
  - &municipality_code {name: municipality_code, description: "{{ doc('municipality_code') }}"}
  - &northing {name: northing, description: "{{ doc('northing') }}"}
  - &persons {name: persons, description: "{{ doc('persons') }}"}
  - &purpose {name: purpose, description: "{{ doc('purpose') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &share {name: share, description: "{{ doc('share') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &trend {name: trend, description: "{{ doc('trend') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}
  - &years_from_count {name: years_from_count, description: "{{ doc('years_from_count') }}"}

models:
  - name: int_municipal_centres
    description: >
      One row per municipality as the border file codes it: the centre of its area, by which the refined method finds
      its neighbours. The paper's section 6.1 needs none.
    config: *only_when_used
    columns: [*municipality_code, *easting, *northing]

  - name: int_municipal_shares_known
    description: >
      One row per purpose, year with counted totals and municipality: its share of the state. Unlike the paper's section
      6.1, this includes years without ages. A backtest sees only the years before its start.
    config: *only_when_used
    columns: [*purpose, *year, *state_code, *region_code, *persons, *has_ages, *share]

  - name: int_municipal_totals_carried
    description: >
      One row per purpose, year and municipality: the total that it should have, where the paper's section 6.1 freezes
      its share of the state. Between two counts the share moves evenly. Beyond them it follows its trend, which fades
      by a twentieth each year.
    config: *only_when_used
    columns: [*purpose, *year, *state_code, *region_code, *expected, *years_from_count, *estimate]

  - name: int_municipal_totals_expected_refined
    description: >
      One row per year and municipality: the total that the refined method aims at, in place of the paper's section 6.1.
      With only one counted year there is no trend, and the totals are left to the cohorts.
    config: *only_when_refined
    columns: [*year, *state_code, *region_code, *expected, *years_from_count, *estimate]

  - name: int_municipal_trends
    description: >
      One row per purpose, end of the counted years and municipality: the yearly change in the logarithm of its share of
      the state, to carry on beyond that end. The paper's section 6.1 has no such trend. Much of a village's past is
      chance, so the smaller a place, the more it takes its neighbours' trend instead.
    config: *only_when_used
    columns: [*purpose, *year, *region_code, *trend]

  - name: int_population_spread_to_municipalities_refined
    description: >
      One row per year without municipal counts, municipality, sex and age: whole people, from cohorts that age and are
      fitted to the expected totals. It replaces the frozen shares of the paper's section 6.1.
    config: *only_when_refined
    columns: [*year, *state_code, *region_code, *sex, *age, *persons]
    data_tests:
      - sums_match:
          name: counted_municipal_totals_are_met
          arguments:
            to: ref('int_municipal_counts')
            by: [year, region_code]
            to_where: >-
              quantity = 'residents' and not has_ages
              and year in (select year from {{ ref('int_population_years') }} where source = 'states')

  - name: int_state_population_to_spread
    description: >
      One row per year, state, sex and age, zeros included: the people to spread over the municipalities (paper, section
      6.1), and how mobile people of that age are.
    config: *only_when_used
    columns: [*year, *state_code, *sex, *age, *persons, *mobility]

unit_tests:
  - name: shares_move_evenly_between_counts_and_follow_a_fading_trend_beyond
    description: >
      Worked on paper. In 2011 both places lie halfway from 0.2 to 0.8. One year after the last count, a trend of ln 4
      turns 0.2 to 0.8 into 0.8 to 0.8.
    model: int_municipal_totals_carried
    given:
      - input: ref('int_municipal_shares_known')
        format: csv
        rows: |
          purpose,year,state_code,region_code,share
          forecast,2010,1,10101,0.8
          forecast,2010,1,10201,0.2
          forecast,2012,1,10101,0.2
          forecast,2012,1,10201,0.8
      - input: ref('int_municipal_trends')
        rows:
          - {purpose: forecast, year: 2012, region_code: 10101, trend: 1.38629436112}
      - input: ref('int_population_years')
        rows: [{year: 2011}, {year: 2013}]
      - input: ref('int_population_by_state')
        rows: [{year: 2011, state_code: 1, persons: 100}, {year: 2013, state_code: 1, persons: 200}]
    expect:
      format: csv
      rows: |
        year,region_code,expected
        2011,10101,50
        2011,10201,50
        2013,10101,100
        2013,10201,100
