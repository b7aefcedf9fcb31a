{{ config(materialized='table') }}

{% if method_has('int_migration_adjustments') %}
    select year, region_level, region_id, flow, sex, age, persons_before, persons_after
    from {{ ref_by_method('int_migration_adjustments') }}
{% else %}
    {{ no_rows() }}
{% endif %}
