{{ config(tags=['reads_scenario', 'reads_further_scenarios', 'reads_horizon']) }}

with ends as (
    select
        scenario,
        is_chosen,
        based_on,
        lineage,
        root,
        horizon,
        coalesce(root, 'trend') = 'trend' as is_own,
        case when len(lineage) > 0 then 'own' when is_own then 'trend' else 'official' end as kind,
        (
            select coalesce(max(official.year), 0) from {{ ref('stg_forecast_population') }} as official
            where official.scenario = asked.root
        )::smallint as last_official_year,
        (
            select coalesce(max(official.year), 0) from {{ ref('stg_forecast_movement') }} as official
            where official.scenario = asked.root
        )::smallint as last_official_events
    from {{ ref('stg_scenarios') }} as asked
)

select
    *,
    -- The paper takes the forecast for every year whose ages are not counted.
    if({{ chosen_method() == 'paper' }} and last_official_year > 0, 0, {{ last_count() }})::smallint as counts_until,
    case
        when is_own then {{ last_count() }}
        -- A continuation starts in the official forecast's last year, whose rates it has to learn.
        when last_official_events > 0 and horizon > last_official_year
            then least(last_official_year, last_official_events)
    end::smallint as first_year
from ends
