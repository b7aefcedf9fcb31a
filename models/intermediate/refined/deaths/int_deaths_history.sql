-- One row per recent observed year, state, sex and age: deaths and the mean population.
-- The refined method takes its level and trend of mortality from these years, where the paper's section 6.3 takes
-- three.

{{ deaths_history(ref('int_fit_totals')) }}
