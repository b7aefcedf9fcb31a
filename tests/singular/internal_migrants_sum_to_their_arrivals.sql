{{ margin_of_internal_migrants(
    ref('internal_immigrants'), 'region_id::integer as destination_code, age', over='origin_code'
) }}
