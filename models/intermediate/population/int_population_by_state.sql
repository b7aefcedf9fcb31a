select * exclude (scenario) from ({{ states_by_scenario(chosen_scenario()) }})
