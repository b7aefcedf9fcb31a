{{ config(materialized='view') }}

select *
from ({{ people_of_every_region() }})
{% if method_has('int_future_by_place') %}
    where year <= (select max(held.counts_until) from {{ ref('int_scenarios') }} as held)
{% endif %}
