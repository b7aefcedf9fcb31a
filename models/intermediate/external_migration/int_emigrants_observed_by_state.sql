select year, state_code, sex, age, persons
from {{ ref('int_migration_fitted_by_state') }}
where flow = 'emigration' and persons > 0
