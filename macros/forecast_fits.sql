{% macro years_before_fit(totals, flow) %}
    select
        year,
        row_number() over (
            order by {{ flow == 'deaths' }} and list_contains({{ years_of('mortality_skip_years') }}, year) asc, year desc
        ) as recency
    from (select distinct year from {{ ref('stg_workbook_deaths') }})
    semi join {{ ref('int_population_years') }} using (year)
    where year < (select min(totals.year) from {{ totals }} as totals where flow = '{{ flow }}')
{% endmacro %}

{% macro indicator_to_meet(totals, published, indicator) %}
    with of_states as (
        select year, state_code, sex, age, arg_max(value, region_code) as value
        from {{ published }}
        inner join {{ ref('federal_states') }} on region_code in (0, state_code)
        where indicator = '{{ indicator }}'
        group by all
    )

    select fitted.year, state_code, sex, age, arg_max(value, of_states.year) as {{ indicator }}
    from (select distinct year from {{ totals }}) as fitted
    inner join of_states on of_states.year <= fitted.year
    group by all
{% endmacro %}

{% macro births_to_fit(totals, indicators) %}
    with women as (
        select year, region_code as state_code, sex, age, mean_population from {{ ref('int_mean_population') }}
        where sex = 'f' and region_code between 1 and {{ vienna() }}
    ),

    reference as (
        select state_code, age, sum(persons)::double as past_births, sum(mean_population) as past_women
        from ({{ years_before_fit(totals, 'births') }})
        inner join {{ ref('stg_workbook_births_by_mother') }} using (year)
        inner join women using (year, state_code, age)
        where recency <= 3
        group by all
    )

    select
        year,
        state_code,
        sex,
        age,
        mean_population,
        past_births,
        past_women,
        coalesce(past_births / nullif(past_women, 0), 0) as reference,
        persons as total,
        mean_age_at_childbearing
    from {{ totals }}
    inner join reference using (state_code)
    inner join women using (year, state_code, age)
    left join (
        select * exclude (sex, age) from ({{ indicator_to_meet(totals, indicators, 'mean_age_at_childbearing') }})
    ) using (year, state_code)
    where flow = 'births'
{% endmacro %}

{% macro deaths_to_fit(totals, indicators) %}
    with population as (
        select * from {{ ref('int_mean_population') }}
        where region_code <= {{ vienna() }}
    ),

    past_deaths as (
        select year, coalesce(state_code, 0) as region_code, sex, age, sum(persons order by state_code) as persons
        from {{ ref('int_deaths_observed_by_state') }}
        inner join ({{ years_before_fit(totals, 'deaths') }}) using (year)
        where recency <= 3
        group by year, sex, age, rollup(state_code)
    ),

    reference as (
        select region_code as state_code, sex, age, avg(death_probability order by year) as reference
        from ({{ life_table_probabilities('past_deaths', 'population') }})
        group by all
    )

    select year, state_code, sex, age, mean_population, reference, persons as total, life_expectancy
    from {{ totals }}
    inner join reference using (state_code)
    inner join (select *, region_code as state_code from population) using (year, state_code, sex, age)
    left join ({{ indicator_to_meet(totals, indicators, 'life_expectancy') }}) using (year, state_code, sex, age)
    where flow = 'deaths'
{% endmacro %}

{# That is long enough to show a trend in small counts, and short enough to be today's. #}
{% macro deaths_history(totals) %}
    select year, state_code, sex, age, mean_population, coalesce(persons, 0) as deaths
    from ({{ years_before_fit(totals, 'deaths') }})
    inner join (select *, region_code as state_code from {{ ref('int_mean_population') }}) using (year)
    left join {{ ref('int_deaths_observed_by_state') }} using (year, state_code, sex, age)
    where recency <= 20 and region_code between 1 and {{ vienna() }}
{% endmacro %}
