with chosen as (
    select
        case
            when asked is null or bool_or(year = asked) then asked
            else error(printf(
                'The var simulate_from must be a year that can be simulated: %s.',
                coalesce(min(year) || ' to ' || max(year), 'there is none')
            ))
        end as chosen_start
    from (values (list_min({{ years_of('simulate_from') }}))) as variables (asked)
    left join {{ ref('int_simulation_years') }} on true
    group by asked
),

candidates as (
    select scenario, migration_model, steps_per_year, scale, year, stretch
    from {{ ref('simulation_scenarios') }}
    cross join chosen
    inner join {{ ref('int_simulation_years') }} on has_internal_migration = (migration_model <> 'none')
    where year >= coalesce(chosen_start, start_year) and year < end_year
    qualify stretch = min(stretch) over (partition by scenario)
)

select scenario, migration_model, steps_per_year, scale, min(year) as first_year, max(year) as last_year
from candidates
group by all
