"""A seeded, synthetic Austria, written in the publishers' formats."""

from gepoc_sources.sample.folder import DEFAULT_SEED, write_sample
from gepoc_sources.sample.forecast_style import ForecastStyle
from gepoc_sources.sample.sizes import SIZES

__all__ = ["DEFAULT_SEED", "SIZES", "ForecastStyle", "write_sample"]
