-- One row per year, region of any size, sex and age: people on 1 January, in the years that all scenarios share.
-- A method that holds only the chosen scenario shares all its years.

{{ config(materialized='view') }}

select *
from ({{ people_of_every_region() }})
{% if method_has('int_future_by_place') %}
    where year <= (select max(held.counts_until) from {{ ref('int_scenarios') }} as held)
{% endif %}
