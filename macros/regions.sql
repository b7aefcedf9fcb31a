{#
    Inside the warehouse a region is an integer `region_code`: 0 for Austria, 1-9 for the states, and the official
    number below. A territory that appears at several levels is computed once.
#}
{% macro parent_code(code) %}({{ code }} // 100){% endmacro %}

{% macro state_of_municipality(code) %}({{ code }} // 10000){% endmacro %}

{% macro state_of_region(code) %}left({{ code }}::varchar, 1)::integer{% endmacro %}

{% macro municipality_of_part(code) %}if({{ code }} > 99999, {{ parent_code(code) }}, {{ code }}){% endmacro %}

{# Shifting the cut of a split municipality from age to age keeps thin cells from all going one way. #}
{% macro on_newest_boundaries(relation, keys, age) %}
    with successors as (
        select *, count(*) over (partition by new_code) > 1 as is_merged from {{ ref('int_municipality_successors') }}
    )

    {# Few municipalities were merged, and the others' millions of rows need no summing. #}
    {% for is_merged in [false, true] %}
        select
            {{ keys }},
            {{ state_of_municipality('successors.new_code') }} as state_code,
            successors.new_code as region_code,
            {{ 'sum' if is_merged }}(
                case
                    when share_to - share_from = 1 then persons
                    else (
                        floor(persons * share_to + (year + {{ age }}) * 0.618 % 1)
                        - floor(persons * share_from + (year + {{ age }}) * 0.618 % 1)
                    )::integer
                end
            )::integer as persons
        from {{ relation }}
        inner join successors on municipality_code = successors.old_code
        {{ 'where is_merged group by all' if is_merged else 'where not is_merged union all' }}
    {% endfor %}
{% endmacro %}

{% macro shares_of_regions() %}
    select old_code, region_code, sum(share) as share
    from (
        select
            old_code,
            unnest([new_code, {{ parent_code('new_code') }}, {{ state_of_municipality('new_code') }}]) as region_code,
            share_to - share_from as share
        from {{ ref('int_municipality_successors') }}
    )
    group by all
    union all
    select {{ undivided_vienna() }}, {{ vienna() }}, 1
{% endmacro %}

{% macro sum_to_districts(municipalities, keys='sex, age') %}
    select year, {{ parent_code('region_code') }} as region_code, {{ keys }}, sum(persons) as persons
    from {{ municipalities }}
    group by all
{% endmacro %}

{# States come as they are, so that observed values stay exact. #}
{% macro stack_regions(districts, states, keys='sex, age', type='double') %}
    select year::smallint as year, region_code::integer as region_code, {{ keys }}, persons::{{ type }} as persons
    from (
        select year, region_code, {{ keys }}, persons from {{ districts }}
        union all
        select year, state_code, {{ keys }}, persons from {{ states }}
        union all
        select year, 0, {{ keys }}, sum(persons) from {{ states }} group by year, {{ keys }}
    )
    where persons > 0
    order by year, region_code
{% endmacro %}

{% macro split_to_districts(states) %}
    with cells as (
        select
            year,
            state_code,
            region_code,
            sex,
            age,
            states.persons as state_persons,
            {{ first_usable_weight(['mean_population', 'mean_population_of_sex'], 'year, state_code, sex, age') }} as weight
        from (
            select
                *,
                {{ parent_code('region_code') }} as state_code,
                sum(mean_population) over (partition by year, region_code, sex) as mean_population_of_sex
            from {{ ref('int_mean_population') }}
            where region_code > {{ vienna() }}
        )
        inner join {{ states }} as states using (year, state_code, sex, age)
    )

    select
        year,
        region_code,
        sex,
        age,
        {{ proportional_split('state_persons', 'weight', 'year, state_code, sex, age') }} as persons
    from cells
{% endmacro %}

{# The codes of people without a registration district end in 99. #}
{% macro placed_in_register() %}
    select * from {{ ref('stg_vienna_register') }} where registration_district_code % 100 <> 99
{% endmacro %}

{% macro regions_around() %}
    select distinct
        region_code as smallest_code,
        unnest([region_code, region_code // 100, region_code // 10000, region_code // 1000000, 0]) as region_code
    from {{ ref('int_regions') }}
    where region_code not in (select {{ parent_code('parts.region_code') }} from {{ ref('int_regions') }} as parts)
{% endmacro %}

{% macro largest_regions(covered, keys, around) %}
    with sizes as (
        select region_code, count(*) as size from {{ around }} group by all
    ),

    whole as (
        select {{ keys | join(', ') }}, region_code
        from {{ covered }}
        inner join {{ around }} using (smallest_code)
        inner join sizes using (region_code)
        group by {{ keys | join(', ') }}, region_code, size
        having count(*) = size
    )

    select whole.* from whole
    anti join whole as parents
        on {% for key in keys %}whole.{{ key }} is not distinct from parents.{{ key }} and {% endfor %}
        {{ parent_code('whole.region_code') }} = parents.region_code and whole.region_code > 0
{% endmacro %}
