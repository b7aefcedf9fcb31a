{% for flow in ['births', 'deaths'] %}
    select year, state_code, '{{ flow }}' as flow, sum(persons)::integer as persons
    from {{ ref('stg_workbook_' ~ flow) }}
    where year >= {{ first_tested_year() }}
    group by all
    {{ 'union all' if not loop.last }}
{% endfor %}
