"""From what was asked for to the levels and years of each parameter that the database can give."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from gepoc_warehouse.errors import UsageError
from gepoc_warehouse.export.marts import Mart, quoted
from python_udfs.project import read_seed
from python_udfs.years import describe_years

# The paper's table "Parametrisation setup for simulation scenarios SC1 and SC2".
SC2_LEVELS = {
    "population": "municipalities_registrationdistricts",
    "birth_probabilities": "federalstates",
    "death_probabilities": "federalstates",
    "emigration_probabilities": "districts_districts",
    "immigrants": "municipalities_registrationdistricts",
    "internal_emigration_probabilities": "districts_districts",
    "internal_migrants": "districts_districts",
}
# Its table for SC3 and SC4 adds two.
_PAPER_LEVELS = SC2_LEVELS | dict.fromkeys(("internal_immigrants", "interregional_flows"), "districts_districts")
_ALL_YEARS = range(10_000)


@dataclass(frozen=True)
class Request:
    """What is left empty follows the paper's scenario SC2."""

    parameters: Sequence[str] = ()
    levels: Sequence[str] = ()
    years: range | None = None


@dataclass(frozen=True, order=True)
class Slice:
    year: int
    level: str
    rows: int


def select(
    connection: DuckDBPyConnection, marts: Mapping[str, Mart], request: Request, say: Callable[[str], None]
) -> dict[str, list[Slice]]:
    """Each parameter's slices, in the order of its key. A parameter that was named is given as asked, or refused."""
    selector = _Selector(connection, request, say)
    _check_names("parameter", request.parameters, [name for name, mart in marts.items() if mart.is_parameter])
    _check_names("level", request.levels, selector.levels)

    found = {name: selector.slices(name) for name in dict.fromkeys(request.parameters or SC2_LEVELS)}
    if not any(found.values()):
        raise UsageError(f"No parameter has values{selector.in_years}. {selector.coverage('population')}")
    for name in (name for name, slices in found.items() if not slices):
        say(f"Skipped {name}: the database has no values for it{selector.in_years} at this level or a coarser one.")
    return {name: slices for name, slices in sorted(found.items()) if slices}


def _check_names(kind: str, names: Sequence[str], known: Sequence[str]) -> None:
    if unknown := [name for name in names if name not in known]:
        raise UsageError(f"There is no {kind} {', '.join(map(repr, unknown))}. There are: {', '.join(known)}.")


class _Selector:
    def __init__(self, connection: DuckDBPyConnection, request: Request, say: Callable[[str], None]) -> None:
        self._connection, self._request, self._say = connection, request, say
        self._years = request.years or _ALL_YEARS
        self.in_years = f" in {describe_years(list(request.years))}" if request.years else ""
        levels = read_seed("region_levels").sort_values("fineness", ascending=False)
        self._parents: dict[str, str] = dict(zip(levels["region_level"], levels["parent_level"], strict=True))
        self.levels = list(self._parents)

    def slices(self, mart: str) -> list[Slice]:
        if self._request.levels:
            return sorted({piece for level in self._request.levels for piece in self._at_asked_level(mart, level)})
        wanted = _PAPER_LEVELS.get(mart)
        found = self._first_with_values(mart, self.levels[self.levels.index(wanted) if wanted else 0 :])
        if not found and self._request.parameters:
            raise UsageError(f"The database has no {mart}{self.in_years}. {self.coverage(mart)}")
        if found and wanted and found[0].level != wanted:
            self._say(f"{mart}: the paper uses {wanted}; the finest level here{self.in_years} is {found[0].level}.")
        return found

    def _at_asked_level(self, mart: str, level: str) -> list[Slice]:
        # Only levels that contain the asked one may stand in, or the files' regions would not nest.
        candidates = [level]
        while not self._request.parameters and self._parents[candidates[-1]] not in candidates:
            candidates.append(self._parents[candidates[-1]])
        found = self._first_with_values(mart, candidates)
        if not found and self._request.parameters:
            raise UsageError(f"The database has no {mart} at {level}{self.in_years}. {self.coverage(mart)}")
        if found and found[0].level != level:
            self._say(f"{mart}: no values at {level}{self.in_years}; {found[0].level} stands in.")
        return found

    def _first_with_values(self, mart: str, levels: Sequence[str]) -> list[Slice]:
        return next(filter(None, (self._count(mart, level, self._years) for level in levels)), [])

    def _count(self, mart: str, level: str, years: range) -> list[Slice]:
        query = f"""
            select year, count(*) from main.{quoted(mart)}
            where region_level = ? and year between ? and ? group by year order by year
        """
        counts = self._connection.execute(query, [level, years[0], years[-1]]).fetchall()
        return [Slice(year, level, rows) for year, rows in counts]

    def coverage(self, mart: str) -> str:
        years = {level: [piece.year for piece in self._count(mart, level, _ALL_YEARS)] for level in self.levels}
        lines = [f"  {level}: {describe_years(years[level])}" for level in reversed(self.levels) if years[level]]
        if not lines:
            return "Its sources were not in the raw folder; `gepoc check` says which files are missing."
        return "\n".join([f"It has {mart} at:", *lines])
