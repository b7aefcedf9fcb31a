"""Simulates one world and lays its files out as a raw folder."""

from pathlib import Path

from gepoc_sources.sample.forecast_style import ForecastStyle
from gepoc_sources.sample.sizes import SIZES
from gepoc_sources.sample.world.history import simulate_world
from gepoc_sources.sample.world.regions import totals_by_region
from gepoc_sources.sample.writers.area_tables import write_area_tables
from gepoc_sources.sample.writers.borders import write_borders
from gepoc_sources.sample.writers.external_migration import write_external_migration
from gepoc_sources.sample.writers.forecasts import write_forecasts
from gepoc_sources.sample.writers.households import write_households
from gepoc_sources.sample.writers.migration_tables import write_external_tables, write_internal_tables
from gepoc_sources.sample.writers.municipal_flows import write_municipal_flows
from gepoc_sources.sample.writers.municipal_population import write_municipal_population
from gepoc_sources.sample.writers.raster import write_raster
from gepoc_sources.sample.writers.statcube import write_statcube
from gepoc_sources.sample.writers.vienna_projection import write_vienna_projection
from gepoc_sources.sample.writers.vienna_register import write_vienna_register
from gepoc_sources.sample.writers.workbooks.book import write_workbooks
from python_udfs.project import SYNTHETIC_MARKER

DEFAULT_SEED = 1961
CURRENT_FORECAST = ForecastStyle()

NOTICE = """\
SYNTHETIC DATA

`gepoc sample` simulated every figure in this folder (size {size}, seed {seed}).
The files imitate the layouts of Statistics Austria and other publishers, and borrow
real region codes. They describe no real place or person: do not cite them.
"""


def write_sample(
    directory: Path, size: str = "small", seed: int = DEFAULT_SEED, *, forecast: ForecastStyle = CURRENT_FORECAST
) -> None:
    """Write every source file under `directory`. The same arguments give the same bytes."""
    if size not in SIZES:
        raise ValueError(f"Unknown sample size {size!r}. Choose from: {', '.join(SIZES)}.")
    world = simulate_world(SIZES[size], seed)
    regions = totals_by_region(world)
    directory.mkdir(parents=True, exist_ok=True)
    (directory / SYNTHETIC_MARKER).write_bytes(NOTICE.format(size=size, seed=seed).encode())
    write_municipal_population(world, directory / "population")
    write_area_tables(world, directory / "areas")
    write_households(world, directory / "households")
    write_external_migration(world, directory / "migration" / "external")
    write_external_tables(regions, directory / "migration" / "external")
    write_internal_tables(regions, directory / "migration" / "internal")
    write_municipal_flows(world, directory / "migration" / "internal")
    write_statcube(world, directory / "migration" / "internal" / "statcube")
    write_workbooks(regions, directory / "workbooks")
    write_vienna_projection(world, directory)
    write_vienna_register(world, directory)
    write_forecasts(world, regions, forecast, directory / "forecast")
    write_borders(world, directory / "geography")
    write_raster(world, directory / "geography")
