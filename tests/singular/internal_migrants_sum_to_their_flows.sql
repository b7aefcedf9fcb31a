{{ margin_of_internal_migrants(
    ref('interregional_flows'), 'origin_id::integer as origin_code, destination_id::integer as destination_code', over='age'
) }}
