models:
  - name: int_derivations
    description: "One row per mart and year: which row of the seed `derivations` made it."

  - name: int_count_derivations
    description: "One row per count mart and year: which row of the seed `derivations` made it."
