select year, stretch
from {{ ref('int_simulation_years') }}
where {{ chosen_method() }} = 'refined' and has_internal_migration
