-- One row per year of the official forecast, state and fertile age: the women, the recent birth rate, and the total
-- and mean age to meet (paper, section 6.2.1).

{{ births_to_fit(ref('int_fit_totals'), of_chosen_scenario(ref('int_official_indicators'))) }}
