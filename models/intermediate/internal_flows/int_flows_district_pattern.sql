-- One row per pattern, origin and destination district, and sex: moves, summed over the pattern's years (paper,
-- section 6.8.1, step 1).

{{ flow_pattern(ref('int_flows_pattern_sources'), 'state') }}
