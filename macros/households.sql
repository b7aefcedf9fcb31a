{# The shares are a judgement. #}
{% macro heads() %}
    (
        0.13 * {{ aged(15, 24) }} + 0.47 * {{ aged(25, 44) }} + 0.57 * {{ aged(45, 64) }}
        + 0.62 * {{ aged(65, 79) }} + 0.68 * {{ aged(80, max_age()) }}
    )
{% endmacro %}

{# 31 October. #}
{% macro day_of_households() %}(303 / 365){% endmacro %}

{# Austria's mean household fell from 3.11 people in 1951 to 2.51 in 1991. Ages explain a third, and this the rest. #}
{% macro level_of_the_past(year) %}exp(-0.004 * greatest(1991 - {{ year }}, 0)){% endmacro %}

{% macro faded_level(own, austrias, years) %}
    ({{ austrias }} + ({{ own }} - {{ austrias }}) * {{ fitted('fading_of_households') }} ** {{ years }})
{% endmacro %}

{# Chance evens out in a sum. The regional error does not, until the area nears the whole country. #}
{% macro variance_of_level(households, share, years, years_without=10) %}
    (
        ({{ fitted('national_error_of_households') }} * coalesce({{ years }}, {{ years_without }}) / 10) ** 2
        + {{ fitted('chance_of_households') }} ** 2 * coalesce({{ years }}, 50) / 10 / greatest({{ households }}, 1)
        + greatest(1 - {{ share }}, 0) * coalesce(
            {{ fitted('regional_error_of_households') }} ** 2 * {{ years }} / 10, {{ fitted('spread_of_households') }} ** 2
        )
    )
{% endmacro %}

{% macro households_of(parts, area, adults) %}
    with sums as (
        select
            scenario,
            year,
            {{ area }},
            sum(level * {{ heads() }}) as households,
            sum(list_sum(by_age)) as residents
        from {{ ref('int_people_by_scenario') }}
        inner join {{ parts }} as parts on region_code = municipality_code
        inner join {{ ref('int_household_levels') }} using (year, region_code)
        group by all
    ),

    widths as (
        select
            *,
            sqrt(
                -- A count of households also corrects the estimated people of the years around it.
                ln(1 + (high - persons) / greatest(persons, 1)) ** 2
                * case when basis = 'forecast' then 1 else least(coalesce(years_from_count, 5) / 5, 1) end
                + {{ deviations_in_an_interval() }} ** 2
                * {{ variance_of_level('households', 'households / austrias_households', 'years_from_count', 'years_from_present') }}
            ) as width
        from sums
        inner join ({{ adults }}) as adults using (scenario, year, {{ area }})
        inner join {{ ref('int_household_years') }} using (year)
    )

    select
        scenario,
        year,
        {{ area }},
        households,
        households * exp(-width) as low,
        households * exp(width) as high,
        residents / nullif(households, 0) as mean_size,
        case when basis = 'forecast' then basis else 'estimated' end as basis
    from widths
{% endmacro %}
