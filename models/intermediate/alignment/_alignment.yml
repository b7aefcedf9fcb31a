models:
  - name: int_alignment_years
    description: >
      One row per year whose emigration probabilities are aligned: those that the full regional model can simulate.
      Empty with the paper's method.

  - name: int_emigration_before_alignment
    description: One row per year, region, sex and age, as in the mart `emigration_probabilities`, by Farr's formula alone.

  - name: int_alignment_by_state
    description: >
      One row per such year, state, sex and age: the factor that steers the model's expected run back to the
      published population. It runs the model, so it reads the other parameters from their marts.

  - name: int_alignment_by_region
    description: >
      One row per such year, district, state or country, sex and age. A district has its state's factor, and the
      country their mean, weighted by emigrants.

  - name: int_emigration_probabilities
    description: One row per year, district, state or country, sex and age, after any alignment.

unit_tests:
  - name: districts_take_their_states_factor_and_the_country_the_emigrants_mean
    description: Worked on paper. At 20, (30 x 0.8 + 10 x 1.2) / 40 = 0.9. At 90 nobody emigrates.
    model: int_alignment_by_region
    given:
      - input: ref('int_alignment_by_state')
        format: sql
        rows: |
          select 2030 as year, 'f' as sex, *
          from (values (1, 20, 0.8::double), (9, 20, 1.2), (1, 90, 1.1)) as cells (state_code, age, factor)
      - input: ref('int_emigrants_by_state')
        format: csv
        rows: |
          year,state_code,sex,age,persons
          2030,1,f,20,30
          2030,9,f,20,10
      - input: ref('int_regions')
        format: csv
        rows: |
          region_level,region_code
          country,0
          federalstates,1
          districts,900
          districts,101
          districts_districts,101
          municipalities,10101
    expect:
      format: csv
      rows: |
        region_code,age,factor
        0,20,0.9
        1,20,0.8
        101,20,0.8
        900,20,1.2
        0,90,1
        1,90,1.1
        101,90,1.1

  - name: alignment_multiplies_and_leaves_room_for_deaths
    model: int_emigration_probabilities
    given:
      - input: ref('int_leaving_probabilities')
        format: csv
        rows: |
          year,region_code,sex,age,death_probability,emigration_probability,is_adjusted
          2000,1,f,50,0.25,0.25,false
          2030,1,f,50,0.25,0.25,false
          2030,1,f,100,0.5,0.375,false
      - input: ref('int_alignment_by_region')
        format: csv
        rows: |
          year,region_code,sex,age,factor
          2030,1,f,50,1.5
          2030,1,f,100,1.5
    expect:
      format: csv
      rows: |
        year,age,probability,is_adjusted
        2000,50,0.25,false
        2030,50,0.375,false
        2030,100,0.5,true
