{{ open_class_weights(ref('int_population_observed_by_state')) }}
