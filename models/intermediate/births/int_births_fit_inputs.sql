{{ births_to_fit(ref('int_fit_totals'), of_chosen_scenario(ref('int_official_indicators'))) }}
