-- One row per year with migrants counted by age, flow, municipality, sex and age: its weight within the state.
-- Most migrants are foreign citizens. So where the paper's sections 6.4 and 6.5 would have to go by all residents,
-- they count by the place's share of foreign citizens, if that is known.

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
    select year, region_code, foreigners / residents as share from foreigners
    inner join residents using (year, region_code)
)

select weights.* replace (weight * coalesce(share, 1) as weight)
from {{ ref('int_migration_municipal_weights') }} as weights
left join shares using (year, region_code)
