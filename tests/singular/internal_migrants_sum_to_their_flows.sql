{{ margin_of_internal_migrants(ref('interregional_flows'), 'origin_id, destination_id', over='age') }}
