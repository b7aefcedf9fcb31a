{{ config(materialized='view') }}

select age, {{ migration_age_curve('age') }} / avg({{ migration_age_curve('age') }}) over () as mobility
from {{ ages() }}
