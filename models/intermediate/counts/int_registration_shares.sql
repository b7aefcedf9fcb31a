with totals as (
    select year, registration_district_code as region_code, sum(persons) as persons from ({{ placed_in_register() }})
    group by all
),

years as (
    select distinct year from totals
),

places as (
    select distinct region_code from totals
),

-- A registration district may have no row in a year without residents.
counted as (
    select
        year,
        {{ parent_code('region_code') }} as state_code,
        region_code,
        coalesce(totals.persons, 0) as persons,
        {{ proportional_split(1, 'greatest(totals.persons, 1e-9::double)', 'year, state_code') }} as share
    from years
    cross join places
    left join totals using (year, region_code)
),

trends as (
    {{ share_trends('counted') }}
)

-- A new quarter fills up: in the register, a boom went on for two more years and added a twentieth to its share.
select * from ({{ carried_shares('counted', 'trends', fills_up=true) }})
