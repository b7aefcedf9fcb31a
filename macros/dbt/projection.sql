{#
    Adds our own projection's rows of one `kind` to those of the official forecast. The projection is in the
    graph only if it may be needed, so the first condition is repeated as `enabled` in `_forecast.yml`.
#}
{% macro union_with_projection(columns, kind) %}
    {% set official = 'main|growth|ageing|constant|(high|low|no)_migration|(high|low)_(fertility|life_expectancy)|v?([1-9]|1[01])' %}
    {% if var('horizon') or not modules.re.fullmatch(official, var('scenario') | string | lower) %}
        union all
        select {{ columns }} from {{ ref('int_projection') }}
        where purpose = 'forecast' and kind = '{{ kind }}'
            and year > (select {{ 'last_official_year' if kind == 'population' else 'last_official_events' }} from {{ ref('int_scenario') }})
    {% endif %}
{% endmacro %}
