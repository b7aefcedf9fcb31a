with totals as (
    select year from {{ ref('int_municipal_counts') }}
    where quantity = 'residents'
),

-- The finest level at which this method meets counts that the paper does not use.
counts_met as (
    select distinct
        year,
        unnest(if(quantity = 'births', ['births', 'births_by_mother'], [quantity])) as quantity,
        if(quantity like '%grants', 'municipalities_districts', 'districts_districts') as region_level
    from {{ ref('int_municipal_counts') }}
    where quantity in ('births', 'deaths', 'immigrants', 'emigrants')
    union all
    select distinct year, 'population', 'municipalities_registrationdistricts'
    from {{ ref('stg_vienna_register') }}
    where year in (select totals.year from totals)
),

aligned as (
    select year from {{ ref('int_simulation_years') }}
    where has_internal_migration
)

select
    quantity,
    year,
    case
        when quantity = 'emigration_probabilities' and aligned.year is not null then derivation || '_aligned'
        when derivation = 'population_from_states' and year in (select totals.year from totals)
            then 'population_from_totals_refined'
        when derivation || '_refined' in (select known.derivation from {{ ref('derivations') }} as known)
            then derivation || '_refined'
        else derivation
    end as derivation,
    counts_met.region_level as counted_to
from {{ ref('int_derivations') }}
left join counts_met using (year, quantity)
left join aligned using (year)
