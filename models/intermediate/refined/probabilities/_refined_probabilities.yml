anchors:
  - &age {name: age, description: "{{ doc('age') }}"}
  - &death_probability {name: death_probability, description: "{{ doc('death_probability') }}"}
  - &emigration_probability {name: emigration_probability, description: "{{ doc('emigration_probability') }}"}
  - &factor {name: factor, description: "{{ doc('factor') }}"}
  - &is_adjusted {name: is_adjusted, description: "{{ doc('is_adjusted') }}"}
  - &probability {name: probability, description: "{{ doc('probability') }}"}
  - &region_code {name: region_code, description: "{{ doc('region_code') }}"}
  - &sex {name: sex, description: "{{ doc('sex') }}"}
  - &state_code {name: state_code, description: "{{ doc('state_code') }}"}
  - &year {name: year, description: "{{ doc('year') }}"}

models:
  - name: int_alignment_by_region_refined
    description: >
      One row per aligned year, district, state or country, sex and age: the factor on the probability of emigrating
      (paper, section 6.6). A district has its state's factor, and the country their mean, weighted by emigrants.
    columns: [*year, *region_code, *sex, *age, *factor]

  - name: int_alignment_by_state
    description: >
      One row per aligned year, state, sex and age: the factor on the probability of emigrating that steers a simulation
      back to the published population. It comes from one expected run of the full regional model (paper, section 7).
    columns: [*year, *state_code, *sex, *age, *factor]

  - name: int_internal_emigration_probabilities_refined
    description: >
      One row per year, district, state or country, sex and age up to 95: the probability of moving to another home in
      Austria, as in the paper's section 6.9. The model plans a move where the life-year began. Half a year's net
      leavers began it here but live elsewhere, so they are added to the people at risk.
    columns: [*year, *region_code, *sex, *age, *probability, *is_adjusted]

  - name: int_leaving_probabilities_refined
    description: >
      One row per year, district, state or country, sex and age: the probabilities of the paper's section 6.6, with that
      of emigrating multiplied by the alignment's factor as far as deaths leave room.
    columns: [*year, *region_code, *sex, *age, *death_probability, *emigration_probability, *is_adjusted]

unit_tests:
  - name: alignment_multiplies_and_leaves_room_for_deaths
    model: int_leaving_probabilities_refined
    given:
      - input: ref('int_leaving_probabilities')
        format: csv
        rows: |
          year,region_code,sex,age,death_probability,emigration_probability,is_adjusted
          2000,1,f,50,0.25,0.25,false
          2030,1,f,50,0.25,0.25,false
          2030,1,f,100,0.5,0.375,false
      - input: ref('int_alignment_by_state')
        format: csv
        rows: |
          year,state_code,sex,age,factor
          2030,1,f,50,1.5
          2030,1,f,100,1.5
      - {input: "ref('int_emigrants_by_state_refined')", rows: []}
      - {input: "ref('int_regions')", rows: [{region_level: federalstates, region_code: 1}]}
    expect:
      format: csv
      rows: |
        year,age,emigration_probability,is_adjusted
        2000,50,0.25,false
        2030,50,0.375,false
        2030,100,0.5,true

  - name: districts_take_their_states_factor_and_the_country_the_emigrants_mean
    description: Worked on paper. At 20, (30 x 0.8 + 10 x 1.2) / 40 = 0.9. At 90 nobody emigrates.
    model: int_alignment_by_region_refined
    given:
      - input: ref('int_alignment_by_state')
        format: sql
        rows: |
          select 2030 as year, 'f' as sex, *
          from (values (1, 20, 0.8::double), (9, 20, 1.2), (1, 90, 1.1)) as cells (state_code, age, factor)
      - input: ref('int_emigrants_by_state_refined')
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
