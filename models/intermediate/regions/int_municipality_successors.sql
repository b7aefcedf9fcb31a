with recursive codes as (
    select distinct municipality_code as code from {{ ref('stg_municipal_population') }}
    union
    select distinct municipality_code as code from {{ ref('stg_municipal_migration') }}
    union
    select distinct municipality_code as code from {{ ref('stg_area_counts') }}
    where municipality_code <> {{ undivided_vienna() }} -- a state's count, which no municipality inherits
    union
    select distinct unnest([origin_code, destination_code]) as code from {{ ref('stg_municipal_flows') }}
),

changes_in_force as (
    select * from {{ ref('boundary_changes') }}
    where effective_year <= (
        select max(seen.effective_year)
        from {{ ref('boundary_changes') }} as seen
        inner join codes on seen.new_code = codes.code
    )
),

-- A successor may have been merged in turn.
steps as (
    select
        code as old_code,
        code as new_code,
        1::double as share,
        0 as effective_year
    from codes
    union all
    select
        steps.old_code,
        changes.new_code,
        steps.share * changes.share as share,
        changes.effective_year
    from steps
    inner join changes_in_force as changes
        on steps.new_code = changes.old_code and steps.effective_year < changes.effective_year
),

successors as (
    select
        steps.old_code,
        steps.new_code,
        sum(steps.share)::decimal(9, 6) as share
    from steps
    anti join changes_in_force as changes
        on steps.new_code = changes.old_code and steps.effective_year < changes.effective_year
    group by all
)

select
    old_code,
    new_code,
    ((sum(share) over up_to_here - share) / sum(share) over whole)::decimal(9, 6) as share_from,
    (sum(share) over up_to_here / sum(share) over whole)::decimal(9, 6) as share_to
from successors
window whole as (partition by old_code), up_to_here as (partition by old_code order by new_code)
