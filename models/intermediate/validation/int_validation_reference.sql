with cells as (
    {% for quantity in ['population', 'deaths', 'emigrants', 'internal_emigrants', 'internal_immigrants'] %}
        select '{{ quantity }}' as quantity, year, region_id, 'AT-0' as destination_id, sex, age, persons
        from {{ ref(quantity) }}
        where region_level = 'federalstates'
        union all
    {% endfor %}
    select 'interregional_flows', year, origin_id, destination_id, sex, age, persons
    from {{ ref('internal_migrants') }}
    where region_level = 'federalstates'
    union all
    -- No source crosses the child's sex with the mother's age, and no breakdown does.
    select
        'births',
        year,
        region_id,
        'AT-0',
        sex,
        age,
        {{ proportional_split('by_sex.persons', 'by_age.persons', 'year, region_id, sex') }}
    from {{ ref('births') }} as by_sex
    inner join {{ ref('births_by_mother') }} as by_age using (year, region_level, region_id)
    where region_level = 'federalstates'
),

coded as (
    select
        quantity,
        year,
        region_id[4]::integer as state_code,
        destination_id[4]::integer as destination_code,
        sex,
        age,
        persons
    from cells
    where year >= (select min(simulated.year) from {{ ref('int_simulation_years') }} as simulated)
),

breakdowns as (
    {{ validation_breakdowns('coded') }}
),

-- A year in which a breakdown counts nobody is compared too.
grid as (
    select distinct quantity, region_id, destination_id, sex, age_group from breakdowns
)

select
    quantity,
    period,
    year,
    region_id,
    destination_id,
    sex,
    age_group,
    coalesce(persons, 0) as persons,
    case when age_group <> 'all' then has_age when sex <> 'all' then has_sex else has_total end as is_counted
from grid
inner join {{ ref('int_validation_counted') }} using (quantity)
left join breakdowns using (quantity, year, region_id, destination_id, sex, age_group)
