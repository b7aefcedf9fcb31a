-- One row per age: how mobile people of that age are, with a mean of 1. The refined method lets so many of a place's
-- people move, where the paper's section 6.1 has no cohorts at all.

{{ config(materialized='view') }}

select age, {{ migration_age_curve('age') }} / avg({{ migration_age_curve('age') }}) over () as mobility
from {{ ages() }}
