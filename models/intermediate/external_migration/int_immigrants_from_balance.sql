with terms as (
    select year - 1 as year, sex, 'population_end' as term, persons from {{ ref('int_population_by_state') }}
    {% for term, sign, model in [
        ('population_start', '-', 'int_population_by_state'),
        ('births', '-', 'int_births_by_state'),
        ('deaths', '+', 'int_deaths_by_state'),
        ('emigrants', '+', 'int_emigrants_by_state'),
    ] %}
        union all
        select year, sex, '{{ term }}' as term, {{ sign }}persons from {{ ref(model) }}
    {% endfor %}
),

-- Decimals add up the same in any order, so the rounding does not vary from build to build.
balance as (
    select year, sex, round(sum(persons::decimal(18, 8)))::integer as needed
    from terms
    group by all
    having count(distinct term) filter (term <> 'emigrants') = 4
),

male_shares as (
    select patterns.year, coalesce(sum(persons) filter (sex = 'm') / nullif(sum(persons), 0), 0.5) as male_share
    from {{ ref('int_migration_pattern_years') }} as patterns
    inner join {{ ref('int_migration_fitted_by_state') }} as observed on patterns.pattern_year = observed.year
    where flow = 'immigration'
    group by all
),

published as (
    select year, sum(persons) as total, round(total * any_value(male_share)) as males
    from {{ ref('int_migration_totals') }}
    inner join male_shares using (year)
    where flow = 'immigration' and not is_projected
    group by year
)

select
    year,
    sex,
    greatest(coalesce(needed, if(sex = 'm', males, total - males)), 0)::integer as persons,
    greatest(-needed, 0) as shortfall
from published
cross join {{ sexes() }}
left join balance using (year, sex)
