{{ config(materialized='table_function', parameters=['scenario_names', 'areas', 'first_year', 'last_year']) }}

{% set adults %}
    select * from {{ ref('population_of_areas') }}(scenario_names, areas, [[15, {{ max_age() }}]], ['f', 'm'], first_year, last_year)
{% endset %}

with named as (
    select area, municipality_code
    from (select unnest(areas, recursive := true)) as given
    left join {{ ref('int_area_municipalities') }} as known
        on lower(trim(given.region_id::varchar)) = lower(known.region_id)
),

municipalities as (
    select distinct area, municipality_code from named
    -- An area that cuts through a district of Vienna has no figure.
    qualify bool_and(municipality_code is not null) over (partition by area)
)

select * from ({{ households_of('municipalities', 'area', adults) }})
where year between first_year and last_year
order by scenario, year, area
