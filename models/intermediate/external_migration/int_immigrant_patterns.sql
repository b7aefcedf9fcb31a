-- One row per pattern, municipality, sex and age: immigrants, summed over the nearest three counted years (paper,
-- section 6.5, step 5).
-- Years that have only totals, such as the forecast's, are spread by these weights.

{{ migrant_pattern(ref('int_immigrants_observed_by_municipality')) }}
