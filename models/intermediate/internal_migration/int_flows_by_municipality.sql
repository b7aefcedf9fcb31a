{{ config(materialized='view') }}

select year, origin_code, destination_code, sex, persons
from {{ ref('int_flows_observed_by_municipality') }}
union all
{% if places_age() %}
    select year, origin_code, destination_code, sex, persons from {{ ref('int_flows_to_estates') }}
    union all
    {{ flows_spread_to_municipalities(
        'anti join ' ~ ref('int_flows_to_estates') ~ ' using (year, destination_district)'
    ) }}
{% else %}
    {{ flows_spread_to_municipalities() }}
{% endif %}
