-- The forecast is fitted by the chosen method. A backtest runs both, to show them side by side.
select 'forecast' as purpose, {{ chosen_method() }} as method
union all
select 'backtest' as purpose, unnest(['paper', 'refined']) as method
