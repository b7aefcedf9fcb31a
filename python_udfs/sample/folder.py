"""Simulates one world and lays its files out as a raw folder."""

from pathlib import Path

from python_udfs.project import SYNTHETIC_MARKER
from python_udfs.sample.forecast_style import ForecastStyle
from python_udfs.sample.sizes import SIZES
from python_udfs.sample.world.history import simulate_world
from python_udfs.sample.world.regions import totals_by_region
from python_udfs.sample.writers.area_tables import write_area_tables
from python_udfs.sample.writers.borders import write_borders
from python_udfs.sample.writers.external_migration import write_external_migration
from python_udfs.sample.writers.forecasts import write_forecasts
from python_udfs.sample.writers.migration_tables import write_external_tables, write_internal_tables
from python_udfs.sample.writers.municipal_flows import write_municipal_flows
from python_udfs.sample.writers.municipal_population import write_municipal_population
from python_udfs.sample.writers.raster import write_raster
from python_udfs.sample.writers.statcube import write_statcube
from python_udfs.sample.writers.vienna_projection import write_vienna_projection
from python_udfs.sample.writers.workbooks.book import write_workbooks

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
    write_external_migration(world, directory / "migration" / "external")
    write_external_tables(regions, directory / "migration" / "external")
    write_internal_tables(regions, directory / "migration" / "internal")
    write_municipal_flows(world, directory / "migration" / "internal")
    write_statcube(world, directory / "migration" / "internal" / "statcube")
    write_workbooks(regions, directory / "workbooks")
    write_vienna_projection(world, directory)
    write_forecasts(world, regions, forecast, directory / "forecast")
    write_borders(world, directory / "geography")
    write_raster(world, directory / "geography")
