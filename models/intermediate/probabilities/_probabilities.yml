models:
  - name: int_cohorts
    description: >
      One row per year with deaths and emigrants, district, state or country, sex and age: those at risk and those
      who leave.

  - name: int_birth_probabilities
    description: One row per year, district, state or country, and woman's age (paper, section 6.6).

  - name: int_leaving_probabilities
    description: >
      One row per year, district, state or country, sex and age: death and emigration, capped together (paper,
      section 6.6).
