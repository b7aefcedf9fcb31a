select
    year,
    state_code,
    flow,
    persons
from {{ source('statistics_austria', 'migration_table_totals') }}
