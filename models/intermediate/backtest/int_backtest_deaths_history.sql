-- One row per recent year before the test, state, sex and age: the deaths and the mean population from which the
-- refined method takes its trend, in place of the three years of the paper's section 6.3.

{{ deaths_history(ref('int_backtest_events')) }}
