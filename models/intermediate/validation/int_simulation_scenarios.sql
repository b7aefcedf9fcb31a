with candidates as (
    select scenario, migration_model, steps_per_year, scale, year, stretch
    from {{ ref('simulation_scenarios') }}
    inner join {{ ref('int_simulation_years') }} on has_internal_migration = (migration_model <> 'none')
    where year >= start_year and year < end_year
    qualify stretch = min(stretch) over (partition by scenario)
)

select scenario, migration_model, steps_per_year, scale, min(year) as first_year, max(year) as last_year
from candidates
group by all
