"""Each scenario's planned housing, as estates among a state's smallest places."""

from collections.abc import Iterator

import numpy as np
from duckdb import DuckDBPyRelation

from python_udfs.kernels.arrays import Ints
from python_udfs.kernels.housing import Estate
from python_udfs.tables.frames import Frame

_ESTATE = ["scenario", "state_code", "region_code"]


class Housing:
    def __init__(self, newcomers: DuckDBPyRelation, centres: DuckDBPyRelation) -> None:
        self._newcomers = Frame.fetch(newcomers, [*_ESTATE, "year"])
        located = centres.select("municipality_code, easting, northing").fetchall()
        self._centres = {code: complex(easting, northing) for code, easting, northing in located}

    def estates(self, scenario: str, state_code: int, places: Ints) -> Iterator[Estate]:
        """`places` are municipalities, or registration districts, which lie where their district does."""
        municipalities = np.where(places > 99_999, places // 100, places)
        centres = np.array([self._centres.get(code, np.nan) for code in municipalities.tolist()])
        for key, rows in self._newcomers.slices(_ESTATE):
            if (key["scenario"], key["state_code"]) == (scenario, state_code):
                lies_in = (places == key["region_code"]) | (municipalities == key["region_code"])
                newcomers = dict(zip(rows["year"].tolist(), rows["persons"].tolist(), strict=True))
                yield Estate(lies_in, np.abs(centres - centres[lies_in][0]), newcomers)
