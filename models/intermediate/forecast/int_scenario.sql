with asked as (
    select lower({{ text_of(var('scenario')) }}) as name
),

chosen as (
    select
        coalesce(
            any_value(scenario) filter (name in (scenario, variant_number::varchar, 'v' || variant_number)),
            error(printf(
                'There is no forecast scenario "%s". There are: %s.',
                any_value(name), string_agg(scenario, ', ' order by variant_number)
            ))
        ) as scenario
    from {{ ref('forecast_scenarios') }}
    cross join asked
),

offered as (
    {% for source in ['population', 'movement', 'indicators'] %}
        select '{{ source }}' as source, coalesce(list(distinct scenario order by scenario), []) as scenarios
        from {{ ref('stg_forecast_' ~ source) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

-- An absent forecast is no fault, unless a variant was asked for that only a forecast could give.
lacking as (
    select
        string_agg(printf(
            'The %s forecast lacks the scenario "%s"; it has: %s.',
            source, scenario, if(scenarios = [], 'no file', array_to_string(scenarios, ', '))
        ), ' ' order by source desc) as complaint
    from offered
    cross join chosen
    where not list_contains(scenarios, scenario) and (scenarios <> [] or (source = 'population' and scenario <> 'main'))
)

select if(complaint is null, scenario, error(complaint || ' Variants are never mixed.')) as scenario
from chosen
cross join lacking
