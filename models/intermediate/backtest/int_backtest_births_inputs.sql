{{ births_to_fit(ref('int_backtest_events'), ref('stg_workbook_indicators')) }}
