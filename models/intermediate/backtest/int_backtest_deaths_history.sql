{{ deaths_history(ref('int_backtest_events')) }}
