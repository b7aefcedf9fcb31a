"""A seeded, synthetic Austria, written in the publishers' formats."""

from python_udfs.sample.folder import DEFAULT_SEED, write_sample
from python_udfs.sample.forecast_style import ForecastStyle
from python_udfs.sample.sizes import SIZES

__all__ = ["DEFAULT_SEED", "SIZES", "ForecastStyle", "write_sample"]
