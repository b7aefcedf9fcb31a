{% macro known_years_around(known, wanted) %}
    select
        wanted.year,
        max(known.year) filter (known.year <= wanted.year) as year_before,
        min(known.year) filter (known.year >= wanted.year) as year_after,
        arg_min(known.year, (abs(known.year - wanted.year), known.year)) as nearest_year,
        -- Between two counts, each of them holds the error back.
        coalesce(
            (wanted.year - year_before) * (year_after - wanted.year) / nullif(year_after - year_before, 0),
            abs(wanted.year - nearest_year)
        ) as years_from_count,
        year_before is null as runs_backwards
    from {{ wanted }} as wanted
    cross join (select distinct year from {{ known }}) as known
    group by wanted.year
{% endmacro %}

{% macro state_totals() %}
    (select year, state_code, sum(persons) as state_total from {{ ref('int_population_by_state') }} group by all)
{% endmacro %}

{% macro frozen_totals(known) %}
    select
        year,
        state_code,
        region_code,
        {{ proportional_split('state_total', 'persons', 'year, state_code') }} as expected,
        abs(year - nearest_year)::double as years_from_count,
        nearest_year > year as runs_backwards,
        'frozen' as estimate
    from ({{ known_years_around(known, wanted=ref('int_population_years')) }})
    inner join (select year as nearest_year, state_code, region_code, persons from {{ known }}) using (nearest_year)
    inner join {{ state_totals() }} using (year, state_code)
{% endmacro %}

{% macro carried_totals(shares) %}
    select * exclude (state_total, share), round(state_total * share, 6) as expected
    from {{ shares }}
    inner join {{ state_totals() }} using (year, state_code)
{% endmacro %}

{# Too few places have under 100 people to calibrate on. #}
{% macro with_interval(cells) %}
    select
        *,
        sqrt(large_place ** 2 + chance ** 2 / greatest(expected, 100)) * (years_from_count / 5) ** growth as width,
        if(width = 0, persons, least(round(expected * exp(-width)), persons))::integer as low,
        if(width = 0, persons, greatest(round(expected * exp(width)), persons, low + 1))::integer as high
    from {{ cells }}
    inner join {{ ref('interval_widths') }} using (estimate, area, runs_backwards)
{% endmacro %}
