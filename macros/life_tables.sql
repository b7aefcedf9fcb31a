{# From 95 on, a state's year often has a handful of deaths, and its rate is chance. #}
{% macro life_table_probabilities(deaths, mean_population) %}
    with cells as (
        select year, region_code, sex, age, mean_population, coalesce(persons, 0) as deaths
        from {{ mean_population }}
        semi join {{ deaths }} using (year)
        left join {{ deaths }} using (year, region_code, sex, age)
    ),

    -- Ten deaths among twenty people are added, in case even the country has next to nobody of that age.
    oldest as (
        select year, sex, age, (sum(deaths) over around + 10) / (sum(mean_population) over around + 20) as usual
        from cells
        where region_code = 0 and age >= 95
        window around as (partition by sex, age order by year range between 5 preceding and 5 following)
    ),

    topped_up as (
        select
            year,
            region_code,
            sex,
            age,
            coalesce(greatest(30 - mean_population * usual, 0), 0) as added,
            deaths + added as died,
            if(age >= 95 and region_code > {{ vienna() }}, 0, mean_population + coalesce(added / usual, 0)) as at_risk
        from cells
        left join oldest using (year, sex, age)
    ),

    ratios as (
        select *, {{ farr_ratio('died', 'at_risk', 'died', life_table_alpha('age')) }} as ratio from topped_up
    )

    select
        year,
        region_code,
        sex,
        age,
        -- If nobody died in the open class, the table closes at that age.
        if(age = {{ max_age() }} and ratio = 0, 1, least(ratio, 1)) as death_probability
    from ({{ fill_from_coarser_level('ratios') }})
{% endmacro %}
