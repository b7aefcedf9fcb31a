{{ nearest_observed_years(ref('int_migration_totals_to_spread'), ref('int_migration_observed_years')) }}
