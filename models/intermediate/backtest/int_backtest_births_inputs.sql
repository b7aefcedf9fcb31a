-- One row per tested year, state and fertile age: what a fit of births takes (paper, section 6.2.1), with the rates of
-- the years before the test.

{{ births_to_fit(ref('int_backtest_events'), ref('stg_workbook_indicators')) }}
