select district_code as old_code, district_code as new_code, 1::double as share
from {{ ref('districts') }}
union all
select old_code, new_code, share
from {{ ref('district_changes') }}
