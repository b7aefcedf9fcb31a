{{ margin_of_internal_migrants(
    ref('internal_emigrants'), 'region_id::integer as origin_code, age', over='destination_code'
) }}
