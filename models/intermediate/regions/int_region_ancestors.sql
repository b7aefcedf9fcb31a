with units as (
    select region_code, district_code, state_code from {{ ref('int_municipalities') }}
),

-- From the finest to the coarsest; each code counts for itself and those after it.
lines as (
    select [region_code, district_code, state_code, 0] as codes from units
),

pairs as (
    select distinct codes[steps.range] as region_code, unnest(codes[steps.range:]) as ancestor_code
    from lines
    cross join range(1, 4) as steps
)

select pairs.region_code, regions.region_level, regions.region_id
from pairs
inner join {{ ref('int_regions') }} as regions on pairs.ancestor_code = regions.region_code
