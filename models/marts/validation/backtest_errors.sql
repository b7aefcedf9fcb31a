{{ config(materialized='table') }}

{% if has_backtest() %}
    select
        quantity,
        method,
        coalesce('AT-' || state_code, 'AT') as region_id,
        coalesce(ages, 'all') as age_group,
        sum(abs(miss)) / 2 / sum(counted) as misplaced_share,
        sum(miss) / sum(counted) as bias,
        avg(abs(miss) / nullif(counted, 0)) as mean_absolute_percentage_error
    from {{ ref('int_backtest_misses') }}
    group by method, quantity, cube(state_code, ages)
    having sum(counted) > 0 and age_group <> 'total'
    order by quantity, method, region_id, age_group
{% else %}
    {{ no_rows() }}
{% endif %}
