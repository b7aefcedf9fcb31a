{% macro diagnostics_of(fitted, fit, region_id="'AT'", sex="'all'", miss='miss_before_scaling') %}
    select distinct
        {{ fit }} as fit,
        year,
        {{ region_id }} as region_id,
        {{ sex }} as sex,
        status,
        iterations,
        residual,
        {{ miss }} as miss_before_scaling
    from {{ fitted }}
{% endmacro %}
