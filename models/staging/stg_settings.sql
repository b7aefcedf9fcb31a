select backtest_from, simulate_from, mortality_skip_years, kept_scenarios
from {{ source('run', 'settings') }}
