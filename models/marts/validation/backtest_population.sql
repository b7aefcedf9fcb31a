{% if has_backtest() %}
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
