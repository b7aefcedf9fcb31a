"""Every source and every check. A new source needs a module, a line here and its table in tables.py."""

from python_udfs.readers.checks import (
    forecasts,
    internal_migration,
    migration,
    municipalities,
    population,
    workbooks,
)
from python_udfs.readers.sources import (
    code_list,
    external_migration,
    indicator_forecast,
    indicator_workbook,
    migration_tables,
    movement_forecast,
    municipal_borders,
    municipal_flows,
    municipal_population,
    population_forecast,
    population_raster,
    statcube,
    vienna_borders,
    vienna_population,
)

# In reading order: the others consult the code lists, and STATcube exports the population's districts.
SOURCES = (
    code_list.SOURCE,
    municipal_population.SOURCE,
    indicator_workbook.SOURCE,
    vienna_population.SOURCE,
    external_migration.COUNTRY_SOURCE,
    external_migration.MUNICIPAL_SOURCE,
    migration_tables.EXTERNAL_SOURCE,
    migration_tables.INTERNAL_SOURCE,
    municipal_flows.SOURCE,
    statcube.SOURCE,
    population_forecast.SOURCE,
    movement_forecast.SOURCE,
    indicator_forecast.SOURCE,
    municipal_borders.SOURCE,
    vienna_borders.SOURCE,
    population_raster.SOURCE,
)

CHECKS = (
    workbooks.all_states_present,
    workbooks.states_cover_same_years,
    workbooks.states_sum_to_austria,
    population.one_year_present,
    population.years_complete,
    population.agrees_with_workbooks,
    municipalities.codes_in_code_list,
    municipalities.same_in_every_year,
    municipalities.vienna_districts_match,
    migration.years_complete,
    migration.country_agrees_with_municipalities,
    migration.agrees_with_workbooks,
    internal_migration.municipal_flows_complete,
    internal_migration.sources_agree_by_state,
    internal_migration.age_margins_agree,
    forecasts.tables_agree_with_workbooks,
    forecasts.population_agrees_with_workbooks,
    forecasts.movement_agrees_with_workbooks,
    forecasts.population_and_movement_fit,
    forecasts.reach_their_listed_years,
)
