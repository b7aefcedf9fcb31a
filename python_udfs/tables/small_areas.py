"""Each state's municipalities, as the kernel of small areas takes them."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

import numpy as np
from duckdb import DuckDBPyRelation

from python_udfs.kernels.arrays import Floats, Ints
from python_udfs.kernels.convergence import Diagnostics
from python_udfs.kernels.place_fits import fit_to_totals
from python_udfs.kernels.small_areas import AgeClasses, State, estimate_years
from python_udfs.project import MAX_AGE, REGISTER_CLASSES, VIENNA
from python_udfs.tables.frames import Frame, dense
from python_udfs.tables.place_cells import (
    AGE_AXES,
    CLASS_AXES,
    cells_of,
    register_by_place,
    round_in_classes,
    round_places,
)


class Counts:
    """The municipalities' people in the years that count their ages. `places` lists all, with their states."""

    def __init__(self, counted: DuckDBPyRelation, places: DuckDBPyRelation) -> None:
        rows = Frame.fetch(counted.select("* replace ((sex = 'm')::tinyint as sex)"), ["state_code", "year"])
        self._rows = {key["state_code"]: each for key, each in rows.slices(["state_code"])}
        listed = Frame.fetch(places.select("state_code, region_code").distinct(), ["region_code"])
        self.codes: dict[int, Ints] = {
            state: listed["region_code"][listed["state_code"] == state] for state in self._rows
        }

    def cells(self, state_code: int) -> dict[int, Floats]:
        return cells_of(self._rows[state_code], self.codes[state_code], AGE_AXES, "persons")


class Municipalities(Counts):
    """With their shares of the state, which hold in any scenario. `shares` is a complete grid."""

    def __init__(
        self,
        counted: DuckDBPyRelation,
        shares: DuckDBPyRelation,
        mobility: DuckDBPyRelation,
        register: DuckDBPyRelation | None = None,
        five_years: DuckDBPyRelation | None = None,
    ) -> None:
        super().__init__(counted, shares)
        trends = shares.filter("estimate = 'trend'").select("state_code, year, region_code, share")
        self._shares = Frame.fetch(trends, ["state_code", "year", "region_code"])
        self.mobility = Frame.fetch(mobility, ["age"])["mobility"]
        self._five_years = None if five_years is None else Frame.fetch(five_years, ["state_code", "year"])
        self._register: dict[int, Floats] = {}
        if register is not None:
            districts = register_by_place(register, "registration_district_code // 100")
            self._register = cells_of(districts, self.codes[VIENNA], CLASS_AXES, "persons")
            totals = Frame.fetch(
                shares.filter(f"state_code = {VIENNA} and years_from_count = 0"), ["year", "region_code"]
            )
            for key, rows in totals.slices(["year"]):
                if (classes := self._register.get(key["year"])) is not None:
                    # The city and Statistics Austria may put a few people into different districts. The totals decide.
                    fitted, _ = fit_to_totals(classes, rows["share"], classes.sum(axis=0))
                    self._register[key["year"]] = round_places(fitted).astype(np.float64)

    def state(self, code: int, people: Mapping[int, Floats]) -> State:
        """Totals are met only where they rest on more than one counted year."""
        return State(
            people=people,
            counted=self.cells(code),
            # Rounded, so that all builds start from the same bits.
            totals={
                year: np.round(people[year].sum() * rows["share"], 6)
                for key, rows in self._shares.take(self._shares["state_code"] == code).slices(["year"])
                if (year := key["year"]) in people
            },
            mobility=self.mobility,
            classes=self._register if code == VIENNA else {},
            five_years=dict(self._age_classes(code)),
        )

    def _age_classes(self, code: int) -> Iterator[tuple[int, AgeClasses]]:
        if self._five_years is not None:
            for key, rows in self._five_years.take(self._five_years["state_code"] == code).slices(["year"]):
                starts, position = np.unique(rows["age_from"], return_inverse=True)
                ages = [slice(*span) for span in pairwise([*starts.tolist(), MAX_AGE + 1])]
                cells = [self.codes[code].searchsorted(rows["region_code"]), rows["sex"] == "m", position]
                yield (
                    key["year"],
                    AgeClasses(ages, dense(cells, rows["persons"], [len(self.codes[code]), 2, len(ages)])),
                )


def whole_years(state: State) -> tuple[dict[int, Ints], dict[int, Diagnostics]]:
    """Whole people in each year that is not counted, and how they were fitted."""
    whole, fits = {}, {}
    for year, cells, fit in estimate_years(state):
        if year in state.five_years:
            whole[year] = round_in_classes(cells, state.five_years[year].ages)
        elif year in state.classes:
            whole[year] = round_in_classes(cells, REGISTER_CLASSES)
        else:
            whole[year] = round_places(cells)
        fits[year] = fit
    return whole, fits
