-- One row per year, state and flow: migrants, from 1996.

select
    year,
    state_code,
    flow,
    persons
from {{ source('statistics_austria', 'migration_table_totals') }}
