{{ config(materialized='table') }}

{% if has_backtest() %}
    with forecasts as (
        select forecasts.*, no_change as size, no_change::double as unchanged, counts.persons as counted
        from {{ ref('int_backtest_forecast') }} as forecasts
        inner join {{ ref('int_backtest_counts') }} as counts using (year, region_code)
    ),

    outcomes as (
        select
            forecast,
            case
                when size < 1000 then 'under 1,000' when size < 5000 then '1,000 to 4,999' else '5,000 or more'
            end as size_class,
            years_ahead,
            abs(estimate / counted - 1) as error,
            if(forecast = 'trend', (counted between low and high)::integer, null) as is_covered
        from forecasts
        unpivot (estimate for forecast in (persons as 'trend', unchanged as 'no_change', straight_line))
        where counted > 0
    )

    select
        forecast,
        coalesce(size_class, 'all') as size,
        years_ahead::smallint as years_ahead,
        count(*)::integer as municipalities,
        avg(error) as mean_error,
        median(error) as median_error,
        quantile_cont(error, 0.9) as error_of_90th_percentile,
        avg(is_covered) as coverage
    from outcomes
    group by forecast, years_ahead, rollup(size_class)
    order by all
{% else %}
    {{ no_rows() }}
{% endif %}
