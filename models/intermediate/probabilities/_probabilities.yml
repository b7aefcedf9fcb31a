anchors:
  - &age {name: age, description: "{{ doc('age') }}"}
  - &death_probability {name: death_probability, description: "{{ doc('death_probability') }}"}
  - &deaths {name: deaths, description: "{{ doc('deaths') }}"}
  - &emigrants {name: emigrants, description: "{{ doc('emigrants') }}"}
  - &emigration_probability {name: emigration_probability, description: "{{ doc('emigration_probability') }}"}
  - &has_internal_migration {name: has_internal_migration, description: "{{ doc('has_internal_migration') }}"}
  - &is_adjusted {name: is_adjusted, description: "{{ doc('is_adjusted') }}"}
  - &leavers {name: leavers, description: "{{ doc('leavers') }}"}
  - &mean_population {name: mean_population, description: "{{ doc('mean_population') }}"}
  - &probability {name: probability, description: "{{ doc('probability') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &stretch {name: stretch, description: "{{ doc('stretch') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_event_rate_years
    description: One row per year that has deaths, and people on this and the next 1 January.
    columns:
      - *year
      - {name: has_births, description: Whether births by the mother's age are known.}
      - {name: has_emigration, description: Whether departures abroad are known.}

  - name: int_birth_probabilities
    description: >
      One row per year, district, state or country, and woman's age: the probability of giving birth before the next
      birthday (paper, section 6.6).
    columns: [*year, *region_code, *sex, *age, *probability, *is_adjusted]

  - name: int_cohorts
    description: >
      One row per year with deaths and external migration, district, state or country, sex and age: the people at risk
      and those who leave, for Farr's ratio (paper, section 3.3.3).
    columns: [*year, *region_code, *sex, *age, *mean_population, *deaths, *emigrants, *leavers]

  - name: int_internal_cohorts
    description: >
      One row per year with internal migration, district, state or country, sex and age up to 95: the people at risk of
      moving (paper, section 6.9). Movers stay in the model, so they do not count among those who leave the cohort.
    columns: [*year, *region_code, *sex, *age, *mean_population, *leavers]

  - name: int_internal_emigration_probabilities
    description: >
      One row per year, district, state or country, sex and age up to 95: the probability of moving to another home in
      Austria before the next birthday (paper, section 6.9).
    config: {enabled: "{{ (var('method') == 'paper') | as_bool }}"} # nothing would read it
    columns: [*year, *region_code, *sex, *age, *probability, *is_adjusted]

  - name: int_leaving_probabilities
    description: >
      One row per year, district, state or country, sex and age: the probabilities of dying and of emigrating before the
      next birthday (paper, section 6.6).
    columns: [*year, *region_code, *sex, *age, *death_probability, *emigration_probability, *is_adjusted]

  - name: int_simulation_years
    description: >
      One row per year that the model can simulate, without and with moves between districts (paper, section 7).
    columns: [*has_internal_migration, *year, *stretch]

unit_tests:
  - name: farr_averages_two_years_borrows_and_caps
    description: >
      Worked on paper. Austria: 10 / (90 + 10) = 0.1, then 30 / (80 + 20) = 0.3, which the last year repeats.
      State 1 has nobody at risk in 2001 and borrows. District 101's ratios 9 / 8 and 5 / 8 become 9 / 14 and 5 / 14.
    model: int_leaving_probabilities
    given:
      - input: ref('int_cohorts')
        format: csv
        rows: |
          year,region_code,sex,age,mean_population,deaths,emigrants,leavers
          2000,0,f,50,90,10,10,20
          2001,0,f,50,80,30,10,40
          2000,1,f,50,9,2,0,2
          2001,1,f,50,0,0,0,0
          2000,101,f,50,1,9,5,14
          2001,101,f,50,1,9,5,14
    expect:
      format: csv
      rows: |
        year,region_code,death_probability,is_adjusted
        2000,0,0.2,false
        2001,0,0.3,false
        2000,1,0.25,true
        2001,1,0.3,true
        2000,101,0.6428571428571429,true
        2001,101,0.6428571428571429,true
