-- One row per tested year, state, sex and age: what a fit of deaths takes (paper, section 6.3), with the probabilities
-- of the years before the test.

{{ deaths_to_fit(ref('int_backtest_events'), ref('stg_workbook_indicators')) }}
