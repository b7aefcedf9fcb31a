"""Read a folder of publishers' files into typed tables, or list everything that is wrong with it."""

from python_udfs.readers.folder import RawData, read_raw_folder
from python_udfs.readers.problems import Problem, RawDataError

__all__ = ["Problem", "RawData", "RawDataError", "read_raw_folder"]
