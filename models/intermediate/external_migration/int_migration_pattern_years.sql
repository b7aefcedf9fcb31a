{{ nearest_observed_years(ref('int_migration_totals'), ref('int_migration_observed_years')) }}
