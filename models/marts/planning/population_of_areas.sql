{{ config(
    materialized='table_function',
    parameters=['scenario_names', 'areas', 'age_ranges', 'sexes', 'first_year', 'last_year'],
) }}

{% set stamp = ref('int_first_run_use_on_the_database_of_this_function') %}
{% set is_built = execute and flags.WHICH in ('build', 'run', 'retry') %}
{% set run_id = run_query('select max(run_id) from ' ~ stamp)[0][0] if is_built else '' %}
{% set both_sexes = "regexp_matches(lower(sexes::varchar), 'f.*m|m.*f')" %}

with stamp as (
    select max(run_id) = {{ text_of(run_id) }} as is_own_database from {{ stamp }}
),

spellings as (
    select scenario, unnest([scenario, lower(title), variant_number::varchar, 'v' || variant_number]) as spelling
    from {{ ref('scenarios') }}
    left join {{ ref('forecast_scenarios') }} using (scenario)
),

asked as (
    select typed, scenario
    from (select unnest(scenario_names)::varchar as typed) as given
    left join spellings
        on spelling = trim(regexp_replace(lower(nfc_normalize(replace(typed, chr(173), ''))), '[\s\pZ]+', ' ', 'g'))
),

asked_sexes as (
    select distinct lower(trim(typed)) as sex_name from (select unnest(sexes)::varchar as typed) as given
),

asked_ages as (
    select unnest(age_ranges) as ages
),

ids as (
    select region_id, region_code from {{ ref('int_regions') }}
    union all
    select region_id, region_code from {{ ref('int_group_members') }}
),

named as (
    select distinct area, given.region_id, region_code
    from (select unnest(areas, recursive := true)) as given
    left join ids on lower(trim(given.region_id::varchar)) = lower(ids.region_id)
),

faults (rank, fault) as (
    select 1, 'This function is not of the database in use. Run USE with the name of its database first.'
    from stamp
    where is_own_database is not true
    union all
    select
        2,
        format(
            'The database does not hold the scenario "{}". There are: {}.',
            coalesce(typed, 'NULL'),
            (select string_agg(held.scenario, ', ' order by held.scenario) from {{ ref('scenarios') }} as held)
        )
    from asked
    where scenario is null
    union all
    select 3, format('There is no region with the id {}.', coalesce(region_id::varchar, 'NULL')) from named
    where region_code is null
    union all
    select
        4,
        format(
            '{} is no range of ages. Give the first and the last, as in [6, 9], from 0 to {}, which is open-ended.',
            coalesce(ages::varchar, 'NULL'),
            {{ max_age() }}
        )
    from asked_ages
    where (
        len(ages) = 2 and ages[1] between 0 and {{ max_age() }} and ages[1] <= ages[2] and ages[1] % 1 + ages[2] % 1 = 0
    ) is not true
    union all
    select 5, format('There is no sex "{}". Give [''f''], [''m''] or [''f'', ''m''].', coalesce(sex_name, 'NULL'))
    from asked_sexes
    where (sex_name in ('f', 'm')) is not true
    union all
    select 6, 'Give the first year and then the last, which cannot be earlier.'
    where (first_year <= last_year) is not true
),

first_fault as (
    select arg_min(fault, rank) as fault from faults
),

around as materialized ({{ regions_around() }}),

covered as (
    select distinct area, smallest_code from named
    inner join around using (region_code)
),

-- So nobody counts twice, and all the parts of a region have that region's interval.
outermost as ({{ largest_regions('covered', ['area'], 'around') }}),

ranges as (
    select distinct ages[1] as age_from, least(ages[2], {{ max_age() }}) as age_to from asked_ages
),

members as (
    select
        scenario, year, area, region_code, age_from, age_to,
        coalesce(sum({{ aged('age_from', 'age_to') }}), 0) as persons
    from {{ ref('int_people_by_scenario') }}
    inner join outermost using (region_code)
    cross join ranges
    where
        scenario in (select asked.scenario from asked)
        and sex::varchar in (select sex_name from asked_sexes)
        and year between first_year and last_year
    group by all
)

-- A branch of its own, with no constant column, so that neither an empty result nor a caller's filter hides a fault.
select
    {% for column in ['scenario', 'year', 'area', 'age_from', 'age_to', 'persons', 'low', 'high'] %}
        error(fault) as {{ column }},
    {% endfor %}
    error(fault) as basis
from first_fault
where case when fault is null then false else error(fault) end
union all by name
select * from ({{ with_range('members', 'ranges', both_sexes=both_sexes) }})
order by scenario, year, area, age_from, age_to
