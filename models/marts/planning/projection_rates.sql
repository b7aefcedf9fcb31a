select
    start_year,
    'AT-' || state_code as region_id,
    sex::varchar as sex,
    age,
    birth_rate,
    death_rate,
    emigration_rate,
    departure_rate,
    immigrants,
    share_of_arrivals
from {{ ref('int_projection_rates') }}
where start_year = {{ last_count() }}
