{{ margin_of_internal_migrants(ref('internal_immigrants'), 'destination_id as region_id, age', 'region_id, age') }}
