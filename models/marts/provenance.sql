{{ config(materialized='table') }}

with levels as (
    select * from {{ ref('region_levels') }}
    semi join {{ ref('int_regions') }} using (region_level)
)

select
    derived.quantity,
    levels.region_level,
    derived.year::smallint as year,
    derivations.basis,
    derivations.sources,
    case
        when {{ chosen_method() }} = 'paper' then derivations.method
        else coalesce(derivations.refined_method, derivations.method)
    end as method
from {{ ref('int_derivations') }} as derived
inner join {{ ref('derivations') }} as derivations using (derivation)
inner join {{ ref('region_levels') }} as coarsest on derivations.coarsest_level = coarsest.region_level
inner join {{ ref('region_levels') }} as finest on derivations.finest_level = finest.region_level
inner join levels on levels.fineness between coarsest.fineness and finest.fineness
where
    case
        -- Emigrants share the immigrants' derivations, but stop short of registration districts.
        when derived.quantity = 'emigrants' then levels.region_level <> 'municipalities_registrationdistricts'
        when derived.quantity like 'inter%'
            then levels.region_level in (select held.region_level from {{ ref('int_internal_regions') }} as held)
        else true
    end
order by derived.quantity, levels.fineness, derived.year
