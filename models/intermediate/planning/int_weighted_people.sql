{{ config(materialized='table_function', parameters=['scenario_names', 'rated_places', 'rates_by_age']) }}

with given as materialized (
    select
        *,
        list_max(women || men) as highest,
        list_sum(women || men) as level,
        women = men as is_for_both_sexes
    from (select unnest(rates_by_age, max_depth := 2)) as listed
),

-- The states' paths and the constants know no sex. Rates that are all 0 still need constants.
schedules as materialized (
    select
        schedule,
        [
            coalesce((women[i] + men[i]) / nullif(highest, 0), 1) for i in range(1, {{ max_age() }} + 2)
        ] as weights,
        list_distinct([
            case when women[i] <> women[i + 1] or men[i] <> men[i + 1] then i end for i in range(1, {{ max_age() }} + 1)
        ]) as edges
    from given
),

around as materialized ({{ regions_around() }}),

covered as materialized (
    select distinct area, course, smallest_code
    from (select unnest(rated_places, max_depth := 2)) as listed
    inner join {{ ref('int_regions') }} using (region_id)
    inner join around using (region_code)
),

-- A place is split only as far as its rates differ.
outermost as ({{ largest_regions('covered', ['area', 'course'], 'around') }}),

whole as ({{ largest_regions('covered', ['area'], 'around') }}),

by_year as (
    select
        * exclude (years),
        unnest(years) as year,
        [rate * rate for rate in women] as women_squared,
        [rate * rate for rate in men] as men_squared
    from given
),

sums as materialized (
    select
        scenario, year, area, region_code, schedule, highest, level, is_for_both_sexes,
        sum(list_sum(by_age)) as residents,
        sum(list_dot_product(by_age, case when sex = 'f' then women else men end)) as total,
        sum(list_dot_product(by_age, case when sex = 'f' then women_squared else men_squared end)) as squares
    from outermost
    inner join by_year using (course)
    inner join {{ ref('int_people_by_scenario') }} using (year, region_code)
    where list_contains(scenario_names, scenario)
    group by all
),

in_wholes as (
    select sums.* replace (wholes.code as region_code)
    from sums
    inner join whole using (area)
    inner join range({{ vienna() }} + 1) as wholes (code)
        on wholes.code in (0, {{ state_of_region('sums.region_code') }}) and sums.region_code <> wholes.code
    where whole.region_code in (0, wholes.code)
),

-- The parts' errors cancel out in a whole state. So a state that was split comes once more, for its own error alone.
-- So does Austria, for the error that its states share, as far as their rates are alike.
split_wholes as (
    select
        scenario, year, area, region_code,
        arg_max(schedule, (total, schedule)) as schedule,
        max(highest) as highest,
        bool_and(is_for_both_sexes) as is_for_both_sexes,
        case
            when region_code > 0 then 1
            else coalesce(sum(level * residents) ** 2 / nullif(sum(level ** 2 * residents) * sum(residents), 0), 0)
        end as shared,
        sum(total) as total,
        sum(squares) as squares
    from in_wholes
    group by scenario, year, area, region_code
),

with_wholes as (
    select * exclude (residents), 1 as shared, true as is_part from sums
    union all by name
    select *, 1 as level, false as is_part from split_wholes
),

members as (
    select
        * exclude (highest, total, squares, shared),
        shared * coalesce(squares / nullif(total, 0), highest) as unit,
        coalesce(total * (total / nullif(squares, 0)), 0) as persons
    from with_wholes
)

select * from ({{ with_range('members', 'schedules', both_sexes='is_for_both_sexes', are_weighted=true) }})
