-- One row per observed year from the var `backtest_from` on, state and flow: the births or deaths that the fits of the
-- paper's sections 6.2.1 and 6.3 must spread, as if their ages were unknown.

{% for flow in ['births', 'deaths'] %}
    select year, state_code, '{{ flow }}' as flow, sum(persons)::integer as persons
    from {{ ref('stg_workbook_' ~ flow) }}
    where year >= {{ first_tested_year() }}
    group by all
    {{ 'union all' if not loop.last }}
{% endfor %}
