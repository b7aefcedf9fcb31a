{{ config(materialized='view', tags='by_scenario') }}

{% if method_has('int_future_by_place') %}
    select scenario, year, region_code, sex, by_age from {{ ref_by_method('int_future_by_place') }}
{% else %}
    select
        null::varchar as scenario,
        null::smallint as year,
        null::integer as region_code,
        {{ as_sex('null') }} as sex,
        null::double[{{ max_age() | int + 1 }}] as by_age
    where false
{% endif %}
