{{ flow_pattern(ref('int_flows_pattern_sources'), 'state') }}
