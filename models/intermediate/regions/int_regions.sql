with municipalities as (
    select
        region_code,
        region_code::varchar as region_id,
        name,
        district_code::varchar as parent_id,
        state_code = {{ vienna() }} as is_in_vienna
    from {{ ref('int_municipalities') }}
),

districts as (
    select
        district_code as region_code,
        district_code::varchar as region_id,
        name,
        {{ parent_code('district_code') }} as state_code,
        state_code = {{ vienna() }} as is_in_vienna
    from {{ ref('districts') }}
    semi join {{ ref('int_municipalities') }} using (district_code)
),

registration_districts as (
    select registration_district_code as region_code from {{ ref('stg_vienna_population') }}
    union
    select registration_district_code as region_code from ({{ placed_in_register() }})
),

regions (region_level, region_code, region_id, name, parent_id) as (
    -- Austria is its own parent, so that no value is null.
    values
    ('country', 0, 'AT', 'Österreich', 'AT'),
    ('districts', {{ vienna() }}, '900', 'Wien', 'AT-9'),
    ('municipalities', {{ vienna() }}, '90001', 'Wien', '900')
    union all
    select 'federalstates', state_code, 'AT-' || state_code, name, 'AT'
    from {{ ref('federal_states') }}
    union all
    select 'districts', region_code, region_id, name, 'AT-' || state_code
    from districts
    where not is_in_vienna
    union all
    select 'districts_districts', region_code, region_id, name, if(is_in_vienna, '900', region_id)
    from districts
    union all
    select 'municipalities', region_code, region_id, name, parent_id
    from municipalities
    where not is_in_vienna
    union all
    select 'municipalities_districts', region_code, region_id, name, parent_id
    from municipalities
    union all
    select 'municipalities_registrationdistricts', region_code, region_id, name, region_id as parent_id
    from municipalities
    where not is_in_vienna and exists (select 1 from registration_districts)
    union all
    select
        'municipalities_registrationdistricts',
        registration_districts.region_code,
        registration_districts.region_code::varchar,
        printf('%s, Zählbezirk %02d', municipalities.name, registration_districts.region_code % 100),
        municipalities.region_id
    from registration_districts
    inner join municipalities on {{ parent_code('registration_districts.region_code') }} = municipalities.region_code
)

select
    regions.region_level,
    regions.region_code::integer as region_code,
    regions.region_id,
    regions.name,
    levels.parent_level,
    regions.parent_id
from regions
inner join {{ ref('region_levels') }} as levels using (region_level)
order by levels.fineness, regions.region_id
