"""Read a folder of publishers' files into typed tables, or list everything that is wrong with it."""

from gepoc_sources.readers.folder import RawData, read_raw_folder
from gepoc_sources.readers.problems import Problem, RawDataError

__all__ = ["Problem", "RawData", "RawDataError", "read_raw_folder"]
