models:
  - name: int_derivations
    description: "One row per mart and year: which row of the seed `derivations` made it."
