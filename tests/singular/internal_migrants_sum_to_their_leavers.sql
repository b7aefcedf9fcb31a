{{ margin_of_internal_migrants(ref('internal_emigrants'), 'region_id as origin_id, age', over='destination_code') }}
