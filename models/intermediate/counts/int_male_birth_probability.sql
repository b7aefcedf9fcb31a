with yearly as (
    select
        year,
        sum(persons) filter (sex = 'm') / nullif(sum(persons), 0) as male_share
    from {{ ref('stg_workbook_births') }}
    group by all
)

select avg(male_share order by year) as male_birth_probability from yearly
