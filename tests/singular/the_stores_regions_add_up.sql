-- Each region is the sum of its parts, in every scenario that this run computed. Comparing age by age takes seven times
-- as long, so a list is compared by its sum, and by a sum in which each age has a weight of its own.
{% set weights %}[{% for age in range(101) %}{{ age ** 3 % 997 }}, {% endfor %}]{% endset %}

with due as not materialized (
    select * from {{ ref_by_method('int_people') }}
    where
        coalesce(scenario, (select chosen.scenario from {{ chosen_scenario() }} as chosen))
        in (select wanted.scenario from {{ ref('int_scenarios_due') }} as wanted)
),

sums as materialized (
    {% for ages in ['whole_by_age', 'by_age'] %}
        select
            '{{ ages }}' as ages,
            scenario,
            year,
            region_code,
            sex,
            list_sum({{ ages }}) as persons,
            list_inner_product({{ ages }}::double[], {{ weights }}) as weighted
        from due
        where {{ ages }} is not null
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

parents as (
    select distinct {{ parent_code('region_code') }} as region_code from {{ ref('int_regions') }}
),

signed as (
    select * replace ({{ parent_code('region_code') }} as region_code), 1 as sign from sums
    where sums.region_code > 0
    union all
    select sums.*, -1 from sums
    semi join parents using (region_code)
)

select ages, scenario, year, region_code, sex, sum(sign * persons) as gap, sum(sign * weighted) as weighted_gap
from signed
group by all
having not coalesce(abs(gap) <= 1e-4 and abs(weighted_gap) <= 1e-2, false)
