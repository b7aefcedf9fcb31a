{{ config(materialized='view') }}

-- Vienna may be drawn up to three times over; only its finest drawing is kept.
with shapes as (
    select
        if(municipality_code = {{ undivided_vienna() }}, {{ vienna() }}, municipality_code) as drawn_code,
        geometry,
        {{ state_of_municipality('municipality_code') }} = {{ vienna() }} as is_in_vienna,
        if(municipality_code = {{ undivided_vienna() }}, 1, 2) as fineness
    from {{ ref('stg_municipal_borders') }}
    union all
    select registration_district_code, geometry, true as is_in_vienna, 3 as fineness
    from {{ ref('stg_vienna_borders') }}
    where exists (select 1 from {{ ref('stg_municipal_borders') }})
)

select drawn_code, geometry, fineness = 3 as is_precise
from shapes
qualify fineness = max(fineness) over (partition by is_in_vienna)
