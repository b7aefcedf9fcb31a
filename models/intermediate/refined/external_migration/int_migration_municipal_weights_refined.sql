{{ config(materialized='view') }}

with years as (
    select year from {{ ref('int_migration_observed_years') }}
    where not has_municipalities
),

{% for quantity in ['foreigners', 'residents'] %}
    {{ quantity }}_counted as (
        select * from {{ ref('int_municipal_counts') }}
        where quantity = '{{ quantity }}'
    ),

    {{ quantity }} as (
        select nearest.year, region_code, persons + 1 as {{ quantity }}
        from ({{ nearest_observed_years('years', quantity ~ '_counted', how_many=1) }}) as nearest
        inner join {{ quantity }}_counted as counted on nearest.pattern_year = counted.year
    ),
{% endfor %}

shares as (
    select year, region_code, residents, coalesce(foreigners / residents, 1) as share from residents
    left join foreigners using (year, region_code)
),

migrants as (
    select *, replace(quantity, 'grants', 'gration') as flow from {{ ref('int_municipal_counts') }}
    where quantity in ('immigrants', 'emigrants')
),

counted as (
    select * exclude (share) from migrants
),

levels as (
    select
        nearest.year,
        flow,
        shares.region_code,
        sum(persons) over state * residents * share / sum(residents * share) over state as usual,
        ((persons + 10) / (usual + 10)) ** (0.95 ** abs(nearest.year - pattern_year)) as level
    from ({{ nearest_observed_years('years', 'migrants', how_many=1) }}) as nearest
    inner join counted on pattern_year = counted.year
    inner join shares on nearest.year = shares.year and counted.region_code = shares.region_code
    window state as (partition by nearest.year, flow, state_code)
),

-- One join in place of two, since DuckDB may hash the millions of weights for each.
factors as materialized (
    select year, flow, region_code, share, level from shares
    cross join (values ('immigration'), ('emigration')) as flows (flow)
    left join levels using (year, flow, region_code)
)

select weights.* replace (weight * coalesce(share, 1) * coalesce(level, 1) as weight)
from {{ ref('int_migration_municipal_weights') }} as weights
left join factors using (year, flow, region_code)
