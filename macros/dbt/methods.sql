{#
    For each method, the steps of the paper's graph that it replaces. The replacement is a model with the same columns,
    named after the step and the method, such as `int_emigrants_by_state_refined`. The paper lacks the last three.
#}
{% macro replaced_steps() %}
    {{- return({
        'paper': [],
        'refined': [
            'int_people',
            'int_municipal_totals_expected',
            'int_births_fitted',
            'int_births_by_mother_by_region',
            'int_deaths_fitted',
            'int_deaths_by_region',
            'int_migration_municipal_weights',
            'int_migration_totals_by_sex',
            'int_emigrant_age_weights',
            'int_emigrants_by_state',
            'int_immigration_shortfall',
            'int_immigrants_by_state',
            'int_emigrants_by_municipality',
            'int_immigrants_by_municipality',
            'int_flows_by_district',
            'int_movers_age_margins',
            'int_internal_emigration_probabilities',
            'int_leaving_probabilities',
            'int_derivations',
            'int_fits',
            'int_unaligned_runs',
            'int_migration_adjustments',
            'int_alignment_by_region',
        ],
    }) -}}
{% endmacro %}

{# Like `ref`, but gives the chosen method's replacement of the step, or else the one that it inherits. #}
{% macro ref_by_method(step) %}
    {%- set method = chosen_method() if step in replaced_steps().get(chosen_method(), []) else 'refined' -%}
    {{- return(ref(step ~ '_' ~ method if method_has(step) else step)) -}}
{% endmacro %}

{% macro method_has(step) %}
    {%- set steps = replaced_steps() -%}
    {{- return(chosen_method() != 'paper' and step in steps.get(chosen_method(), []) + steps.refined) -}}
{% endmacro %}

{% macro no_rows() %}
    select
        {% for column in model.columns.values() if execute %}null::{{ column.data_type }} as {{ column.name }}, {% endfor %}
    where false
{% endmacro %}

{% macro places_age() %}
    {{- return(method_has('int_people')) -}}
{% endmacro %}
