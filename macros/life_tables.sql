{# Farr's single-year death probability, for every cell of the years in `deaths`. #}
{% macro life_table_probabilities(deaths, mean_population) %}
    with ratios as (
        select
            year,
            region_code,
            sex,
            age,
            -- Without a death in the open class, those who reach it would live for ever.
            if(age = {{ max_age() }}, nullif(persons, 0), coalesce(persons, 0)) as deaths,
            {{ farr_ratio('deaths', 'mean_population', 'deaths', life_table_alpha('age')) }} as ratio
        from {{ mean_population }}
        semi join {{ deaths }} using (year)
        left join {{ deaths }} using (year, region_code, sex, age)
    )

    select
        year,
        region_code,
        sex,
        age,
        -- If not even the country has a death there, the table closes at that age.
        if(age = {{ max_age() }} and ratio = 0, 1, least(ratio, 1)) as death_probability
    from ({{ fill_from_coarser_level('ratios') }})
{% endmacro %}
