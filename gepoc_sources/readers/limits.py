"""How large the input may be. Each limit is several times what the published files need."""

import re

from gepoc_sources.readers.problems import WHOLE_FILE, Problem, RawDataError

MAX_FILE_BYTES = 1 << 30  # on disk, and again unpacked
MAX_RASTER_BYTES = 16 << 30  # read in windows, and may cover the world
MAX_ARCHIVE_BYTES = 4 << 30  # all that one file unpacks to, at every depth
MAX_ARCHIVE_MEMBERS = 2000
MAX_PACKING_DEPTH = 3
MAX_WORKBOOK_BYTES = 256 << 20  # of its XML
MAX_SHEET_CELLS = 5_000_000
MAX_WORKBOOK_CELLS = 20_000_000
MAX_RASTER_CELLS = 200_000_000  # around Austria

_RASTER_NAME = re.compile(r"\.tiff?(\.ovr)?$|(^|/)ghs_pop[^/]*\.zip$", re.IGNORECASE)


class LimitError(RawDataError):
    def __init__(self, file: str, excess: str, limit: int, place: str = WHOLE_FILE) -> None:
        super().__init__([Problem(file, place, f"{excess}, over the limit of {limit:,}")])


def is_raster_name(name: str) -> bool:
    return bool(_RASTER_NAME.search(name))


def byte_limit(name: str) -> int:
    return MAX_RASTER_BYTES if is_raster_name(name) else MAX_FILE_BYTES


class Allowance:
    """What one file has unpacked to so far, so that many small members cannot add up without end."""

    def __init__(self, file: str) -> None:
        self._file = file
        self._sizes: dict[str, int] = {}
        self._total = 0

    def charge(self, member: str, size: int) -> None:
        known = self._sizes.get(member, 0)
        self._sizes[member] = max(known, size)
        self._total += max(size - known, 0)
        if len(self._sizes) > MAX_ARCHIVE_MEMBERS:
            raise LimitError(self._file, "holds too many files", MAX_ARCHIVE_MEMBERS)
        if self._total > MAX_ARCHIVE_BYTES:
            raise LimitError(self._file, f"unpacks to {self._total:,} bytes or more", MAX_ARCHIVE_BYTES)
