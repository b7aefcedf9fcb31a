{{ migrant_pattern(ref('int_immigrants_observed_by_municipality')) }}
