models:
  - name: int_backtest_projection
    description: >
      One row per state, sex and age: its people on the last 1 January of the workbooks, projected from the var
      `backtest_from` by the projection that stands in for the forecast of the paper's section 5.1.
    columns: []

  - name: int_backtest_targets
    description: >
      One row per year from the var `backtest_from` on, state and indicator: the fertility, life expectancy and net
      migration that really followed, for our projection to meet in place of the forecast of the paper's section 5.1.
    columns: []
