with codes as (
    select distinct new_code as region_code
    from {{ ref('stg_municipal_population') }}
    inner join {{ ref('int_municipality_successors') }} on municipality_code = old_code
    where persons > 0
),

renamed as (
    select
        new_code,
        arg_max(new_name, effective_year) as new_name
    from {{ ref('boundary_changes') }}
    group by all
)

select
    codes.region_code,
    {{ parent_code('codes.region_code') }} as district_code,
    {{ state_of_municipality('codes.region_code') }} as state_code,
    case
        when state_code = {{ vienna() }} then districts.name
        else coalesce(listed.name, drawn.name, renamed.new_name, 'Gemeinde ' || codes.region_code)
    end as name
from codes
left join {{ ref('districts') }} as districts on {{ parent_code('codes.region_code') }} = districts.district_code
left join {{ ref('stg_municipality_names') }} as listed on codes.region_code = listed.municipality_code
left join {{ ref('stg_municipal_borders') }} as drawn on codes.region_code = drawn.municipality_code
left join renamed on codes.region_code = renamed.new_code
