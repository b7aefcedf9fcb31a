"""Read the model's parameters from the published marts, at the levels that the paper simulates with."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property

import numpy as np
from duckdb import DuckDBPyRelation

from python_udfs.kernels.arrays import Floats, Ints
from python_udfs.project import MAX_AGE, MAX_INTERNAL_AGE
from python_udfs.simulation.parameters import STATES, Destinations, Year

DISTRICTS = "districts_districts"
_AGES = MAX_AGE + 1


class Marts:
    """Each table is read once, when it is first needed, for all years from `first_year` to `last_year`."""

    def __init__(self, mart: Callable[[str], DuckDBPyRelation], first_year: int, last_year: int) -> None:
        self._mart, self.first_year, self.last_year = mart, first_year, last_year
        ids = mart("regions").filter(f"region_level = '{DISTRICTS}'").select("region_id::integer").fetchall()
        self.districts: Ints = np.sort(np.array(ids, dtype=np.int64).ravel())
        self.states: Ints = self.districts // 100
        [(self.male_share, self._method)] = mart("model_constants").select("male_birth_probability, method").fetchall()
        self._factors: dict[str, tuple[Floats, Floats]] = {}

    def population(self, year: int) -> Floats:
        counts: Floats = self.populations[year - self.first_year]
        return counts

    @cached_property
    def populations(self) -> Floats:
        return self._read("population", "persons")

    @cached_property
    def immigrants(self) -> Floats:
        return self._read("immigrants", "persons")

    @cached_property
    def movers(self) -> Floats:
        return self._read("internal_emigrants", "persons")

    def year(self, year: int, migration_model: str) -> Year:
        index = year - self.first_year
        birth, death, emigration = (probabilities[index] for probabilities in self._external)
        move = np.zeros_like(birth) if migration_model == "none" else self._move[index]
        if migration_model not in self._factors:
            self._factors[migration_model] = self._destination_factors(migration_model)
        by_origin, by_age = self._factors[migration_model]
        return Year(birth, death, emigration, move, Destinations(by_origin[index], by_age[index]))

    def years(self, years: Iterable[int], migration_model: str) -> Iterator[tuple[Year, Floats]]:
        """Each year's probabilities with its immigrants, as a run takes them."""
        return ((self.year(year, migration_model), self.immigrants[year - self.first_year]) for year in years)

    @cached_property
    def _external(self) -> tuple[Floats, Floats, Floats]:
        birth, death = (self._vital(f"{event}_probabilities") for event in ("birth", "death"))
        emigration = self._read("emigration_probabilities", "probability")
        # The two may come from different levels, so together they are not yet capped.
        return birth, death, np.minimum(emigration, 1 - death)

    @cached_property
    def _move(self) -> Floats:
        return _extend_open_age(self._read("internal_emigration_probabilities", "probability"))

    def _destination_factors(self, migration_model: str) -> tuple[Floats, Floats]:
        shape = (self.last_year - self.first_year + 1, 2, len(self.districts))
        by_origin = np.broadcast_to(np.ones((shape[2], shape[2])), (*shape, shape[2]))
        by_age = np.broadcast_to(np.ones((shape[2], _AGES)), (*shape, _AGES))
        if migration_model == "biregional":
            by_age = _extend_open_age(self._read("internal_immigrants", "persons"))
        elif migration_model == "interregional":
            by_origin = self._read("interregional_flows", "persons", region="origin_id", last="destination_id")
        elif migration_model == "full_regional":
            by_origin = self._read("internal_flow_factors", "factor", region="origin_id", last="destination_id")
            by_age = _extend_open_age(self._read("internal_age_factors", "factor", "side = 'destination'"))
        return by_origin, by_age

    def _vital(self, name: str) -> Floats:
        """The paper simulates births and deaths with the states' probabilities. Other methods use the districts'."""
        if self._method != "paper":
            return self._read(name, "probability")
        by_state = self._read(name, "probability", level="federalstates", region="region_id[4]")
        return np.ascontiguousarray(by_state[:, :, self.states - 1])

    def _read(
        self,
        name: str,
        value: str,
        condition: str = "true",
        *,
        level: str = DISTRICTS,
        region: str = "region_id",
        last: str = "age",
    ) -> Floats:
        """A dense (year, sex, region, `last`) array."""
        rows = (
            self._mart(name)
            .filter(f"region_level = '{level}' and year between {self.first_year} and {self.last_year} and {condition}")
            .select(f"year, (sex = 'm')::tinyint, {region}::smallint, {last}::smallint, {value}::double")
            .to_arrow_table()
        )
        year, sex, row, column, values = (each.to_numpy() for each in rows.columns)
        regions = self.districts if level == DISTRICTS else np.arange(1, STATES + 1)
        position = np.searchsorted(regions, np.arange(regions[-1] + 1))
        width = _AGES if last == "age" else len(regions)
        array = np.zeros((self.last_year - self.first_year + 1, 2, len(regions), width))
        array[year - self.first_year, sex, position[row], column if last == "age" else position[column]] = values
        return array


def _extend_open_age(by_age: Floats) -> Floats:
    by_age[..., MAX_INTERNAL_AGE + 1 :] = by_age[..., MAX_INTERNAL_AGE, None]
    return by_age
