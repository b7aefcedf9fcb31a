{{ margin_of_internal_migrants(ref('internal_immigrants'), 'region_id as destination_id, age', over='origin_code') }}
