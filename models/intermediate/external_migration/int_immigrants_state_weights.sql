{{ config(materialized='view') }}

select year, state_code, sex, {{ first_usable_weight(['persons'], 'year') }} as weight
from {{ ref('int_migration_totals_to_spread') }}
cross join {{ sexes() }}
where flow = 'immigration'
