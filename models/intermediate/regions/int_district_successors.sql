-- One row per district code, in force or retired, and its successor, with the share that this takes (paper,
-- section 3.1).
-- STATcube still reports early years under retired districts.

select district_code as old_code, district_code as new_code, 1::double as share
from {{ ref('districts') }}
union all
select old_code, new_code, share
from {{ ref('district_changes') }}
