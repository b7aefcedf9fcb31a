{{ margin_of_internal_migrants(ref('internal_emigrants'), 'origin_id as region_id, age', 'region_id, age') }}
