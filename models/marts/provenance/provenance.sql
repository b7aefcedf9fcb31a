{{ config(materialized='table') }}

with levels as (
    select * from {{ ref('region_levels') }}
    semi join {{ ref('int_regions') }} using (region_level)
),

-- STATcube may give only flows or only ages, and its flows lend no pattern where there are municipal ones.
sources_read as (
    select
        list_append(list(distinct source), 'count marts') as names,
        exists(select 1 from {{ ref('stg_statcube_ages') }}) as uses_ages,
        exists (select 1 from {{ ref('stg_statcube_flows') }}) and 'municipal_flows' not in names as lends_flows
    from {{ ref('stg_source_files') }}
),

-- The seed lists every source that a derivation can draw on.
derivations as (
    select
        derivations.*,
        if(derivation like 'movers%', uses_ages, lends_flows or derivation like 'flows_from_districts%')
            as uses_statcube,
        [
            name for name in string_split(sources, ', ') if name in names and (name <> 'statcube' or uses_statcube)
        ] as sources_used
    from {{ ref('derivations') }} as derivations
    cross join sources_read
),

forecasts as (
    select derivation from derivations
    where basis = 'forecast'
),

derived as (
    select
        quantity,
        year,
        derivation,
        counted_to,
        kind,
        is_own,
        if(kind = 'own', 'your assumptions', 'recent trends') as assumed,
        case
            when derivation not in (select forecasts.derivation from forecasts) then ''
            when kind <> 'official' then 'own_scenario'
            when year > if(quantity = 'population', last_official_year, last_official_events) then 'continuation'
            else 'official'
        end as origin
    from {{ ref_by_method('int_derivations') }}
    cross join {{ chosen_scenario() }}
)

select
    derived.quantity,
    levels.region_level,
    derived.year::smallint as year,
    derivations.basis,
    array_to_string(
        if(
            origin = 'own_scenario' and derivations.sources <> 'count marts',
            if(kind = 'own', ['assumptions'], [])
            || [name for name in derivations.sources_used if not (is_own and name like '%forecast')],
            derivations.sources_used
        ),
        ', '
    ) as sources,
    case origin
        when 'own_scenario' then 'Projected from ' || assumed || ', not an official forecast. '
        when 'continuation' then 'Carried on by gepoc beyond the end of the official forecast. '
        else ''
    end || derivations.method as method,
    if(levels.fineness <= counted.fineness, 'observed', derivations.basis) as total_basis,
    landing.left_out,
    origin as forecast_by
from derived
cross join {{ ref('stg_landing') }} as landing
inner join derivations using (derivation)
inner join {{ ref('region_levels') }} as coarsest on derivations.coarsest_level = coarsest.region_level
inner join {{ ref('region_levels') }} as finest on derivations.finest_level = finest.region_level
inner join levels on levels.fineness between coarsest.fineness and finest.fineness
left join {{ ref('region_levels') }} as counted
    on coalesce(derived.counted_to, derivations.totals_counted_to) = counted.region_level
where
    case
        -- Emigrants share the immigrants' derivations, but stop short of registration districts.
        when derived.quantity = 'emigrants' then levels.region_level <> 'municipalities_registrationdistricts'
        when derived.quantity like 'inter%'
            then levels.region_level in (select held.region_level from {{ ref('int_internal_regions') }} as held)
        else true
    end
order by derived.quantity, levels.fineness, derived.year
