-- One row per year that has only totals of migrants, and each of the nearest three counted years, which lend it
-- their ages and municipalities (paper, section 6.4, step 3).

{{ nearest_observed_years(ref('int_migration_totals'), ref('int_migration_observed_years')) }}
