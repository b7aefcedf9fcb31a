with recursive asked as (
    select
        coalesce(variants.scenario, lower(name)) as scenario,
        bool_or(name = {{ text_of(var('scenario')) }}) as is_chosen
    from unnest([{{ text_of(var('scenario')) }}] || {{ texts_of('further_scenarios') }}) as names (name)
    left join {{ ref('forecast_scenarios') }} as variants
        on lower(name) in (variants.scenario, variant_number::varchar, 'v' || variant_number)
    group by all
),

-- A scenario with only local rows needs states from somewhere.
usual as (
    select if(count(*) > 0, 'main', 'trend') as usual_base from {{ ref('stg_forecast_population') }}
    where scenario = 'main'
),

own as (
    select
        scenario,
        max(year) filter (region_code <= {{ vienna() }}) as last_named,
        coalesce(max(based_on), if(last_named is null, any_value(usual_base), null)) as based_on
    from {{ ref('stg_assumptions') }}
    cross join usual
    group by scenario
),

steps as (
    select scenario, []::varchar[] as lineage, scenario as root, null::smallint as last_named from asked
    union all
    select steps.scenario, list_append(lineage, root), own.based_on, greatest(steps.last_named, own.last_named)
    from steps
    inner join own on steps.root = own.scenario and not list_contains(lineage, root)
),

roots as (
    select *, coalesce(root, 'trend') = 'trend' as is_own from steps
    qualify len(lineage) = max(len(lineage)) over (partition by scenario)
),

ends as (
    select
        roots.* exclude (last_named),
        is_chosen,
        based_on,
        case when len(lineage) > 0 then 'own' when is_own then 'trend' else 'official' end as kind,
        {% for name, table in [('last_official_year', 'population'), ('last_official_events', 'movement')] %}
            (
                select coalesce(max(official.year), 0) from {{ ref('stg_forecast_' ~ table) }} as official
                where official.scenario = roots.root
            )::smallint as {{ name }},
        {% endfor %}
        coalesce(
            list_min({{ years_of('horizon') }}),
            greatest(roots.last_named + 1, if(root = 'trend', {{ last_count() }} + {{ trend_years() }}, null))
        )::smallint as horizon
    from roots
    inner join asked using (scenario)
    left join own using (scenario)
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
