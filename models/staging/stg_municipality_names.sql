-- One row per municipality in the publisher's code list.

select
    municipality_code,
    name
from {{ source('statistics_austria', 'municipality_names') }}
