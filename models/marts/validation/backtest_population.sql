-- One row per method, tested year and municipality: its total as estimated from the counts before the var
-- `backtest_from`, beside the count. Level: `municipalities_districts`. Empty without that var.

{% if var('backtest_from') %}
    select
        method,
        year::smallint as year,
        region_code::varchar as region_id,
        years_from_count::smallint as years_ahead,
        persons,
        low,
        high,
        counted
    from {{ ref('int_backtest_totals') }}
{% else %}
    {{ no_rows() }}
{% endif %}
