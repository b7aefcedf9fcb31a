-- One row per year of the official forecast, state, sex and age: the mean population, the recent death probability,
-- and the total and life expectancies to meet (paper, section 6.3).

{{ deaths_to_fit(ref('int_fit_totals'), of_chosen_scenario(ref('int_official_indicators'))) }}
