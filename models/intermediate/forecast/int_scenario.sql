-- One row: the scenario that the var `scenario` chooses, how far its official forecast goes (paper, section 5.1), and
-- the last 1 January to build. Any name but an official variant's is a scenario of the user's own.

with chosen as (
    select
        coalesce(any_value(scenario), lower({{ text_of(var('scenario')) }})) as scenario,
        count(*) = 0 as is_own
    from {{ ref('forecast_scenarios') }}
    where lower({{ text_of(var('scenario')) }}) in (scenario, variant_number::varchar, 'v' || variant_number)
)

select
    scenario,
    is_own,
    {% for name, table in [('last_official_year', 'population'), ('last_official_events', 'movement')] %}
        (
            select coalesce(max(official.year), 0) from {{ ref('stg_forecast_' ~ table) }} as official
            where official.scenario = chosen.scenario
        )::smallint as {{ name }},
    {% endfor %}
    coalesce(list_min({{ years_of('horizon') }}), (
        select max(assumed.year) + 1 from {{ ref('stg_assumptions') }} as assumed
        where assumed.scenario = chosen.scenario
    ))::smallint as horizon
from chosen
