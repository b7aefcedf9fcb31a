"""Each scenario's planned housing, as estates among a state's smallest places."""

from collections import defaultdict
from functools import reduce

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.kernels.arrays import Ints
from python_udfs.kernels.housing import Estate, net_moves
from python_udfs.tables.frames import Frame

_ESTATE = ["scenario", "state_code", "region_code"]


class Housing:
    def __init__(self, centres: DuckDBPyRelation, *newcomers: DuckDBPyRelation) -> None:
        key = ", ".join([*_ESTATE, "year"])
        rows = reduce(DuckDBPyRelation.union, (each.select(f"{key}, persons") for each in newcomers))
        self._newcomers = Frame.fetch(rows.aggregate(f"{key}, sum(persons) as persons"), [key])
        located = centres.select("municipality_code, easting, northing").fetchall()
        self._centres = {code: complex(easting, northing) for code, easting, northing in located}

    def estates(self, scenario: str, state_code: int, places: Ints) -> dict[int, Estate]:
        """By code. `places` are municipalities, or registration districts, which lie where their district does."""
        municipalities = np.where(places > 99_999, places // 100, places)
        centres = np.array([self._centres.get(code, np.nan) for code in municipalities.tolist()])
        estates = {}
        for key, rows in self._newcomers.slices(_ESTATE):
            if (key["scenario"], key["state_code"]) == (scenario, state_code):
                lies_in = (places == key["region_code"]) | (municipalities == key["region_code"])
                newcomers = dict(zip(rows["year"].tolist(), rows["persons"].tolist(), strict=True))
                estates[key["region_code"]] = Estate(lies_in, np.abs(centres - centres[lies_in][0]), newcomers)
        return estates


def moves_to_estates(
    newcomers: DuckDBPyRelation, scenarios: DuckDBPyRelation, counted: DuckDBPyRelation, centres: DuckDBPyRelation
) -> pa.Table:
    """Each municipality's net gain by the chosen scenario's estates. The last count tells who has people to give."""
    chosen = newcomers.join(scenarios.filter("is_chosen").select("scenario"), "scenario").filter("persons <> 0")
    municipality = "if(region_code > 99999, region_code // 100, region_code)"
    by_municipality = chosen.select(f"scenario, state_code, {municipality} as region_code, year, persons")
    housing, gains = Housing(centres, by_municipality), defaultdict[tuple[int, int], float](float)
    for scenario, state_code in by_municipality.select("scenario, state_code").distinct().fetchall():
        totals = counted.filter(f"state_code = {state_code}").aggregate("year, region_code, sum(persons) as persons")
        last = totals.aggregate("region_code, arg_max(persons, year)::double").order("region_code")
        places, residents = last.fetchnumpy().values()
        for estate in housing.estates(scenario, state_code, np.asarray(places)).values():
            for year, moves in net_moves(estate, np.asarray(residents)).items():
                for code, persons in zip(places.tolist(), moves.tolist(), strict=True):
                    gains[year, code] += persons
    schema = pa.schema({"year": pa.int16(), "region_code": pa.int32(), "persons": pa.float64()})
    return pa.Table.from_pylist(
        [{"year": year, "region_code": code, "persons": persons} for (year, code), persons in gains.items()], schema
    )
