{{ age_class_weights(ref('int_population_classes_by_state')) }}
