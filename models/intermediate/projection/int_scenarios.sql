-- One row per scenario that the vars `scenario` and `further_scenarios` ask for: how far its official forecast goes
-- (paper, section 5.1), from which year we project it ourselves, and its last 1 January.
-- Any name but an official variant's is a scenario of the user's own.

with asked as (
    select lower(name) as name, name = {{ text_of(var('scenario')) }} as is_chosen
    from unnest([{{ text_of(var('scenario')) }}] || {{ texts_of('further_scenarios') }}) as names (name)
),

named as (
    select
        coalesce(variants.scenario, name) as scenario,
        variants.scenario is null as is_own,
        bool_or(is_chosen) as is_chosen
    from asked
    left join {{ ref('forecast_scenarios') }} as variants
        on name in (variants.scenario, variant_number::varchar, 'v' || variant_number)
    group by all
),

ends as (
    select
        *,
        {% for name, table in [('last_official_year', 'population'), ('last_official_events', 'movement')] %}
            (
                select coalesce(max(official.year), 0) from {{ ref('stg_forecast_' ~ table) }} as official
                where official.scenario = named.scenario
            )::smallint as {{ name }},
        {% endfor %}
        coalesce(list_min({{ years_of('horizon') }}), (
            select max(assumed.year) + 1 from {{ ref('stg_assumptions') }} as assumed
            where assumed.scenario = named.scenario
        ))::smallint as horizon
    from named
)

select
    *,
    -- The paper takes the forecast for every year whose ages are not counted.
    if({{ var('method') == 'paper' }} and last_official_year > 0, 0, {{ last_count() }})::smallint as counts_until,
    case
        when is_own then {{ last_count() }}
        -- A continuation starts in the official forecast's last year, whose rates it has to learn.
        when last_official_events > 0 and horizon > last_official_year
            then least(last_official_year, last_official_events)
    end::smallint as first_year
from ends
