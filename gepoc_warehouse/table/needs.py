"""People times a user's rates. The database does the sums, since it holds the formula of the interval."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from gepoc_warehouse.errors import GepocError
from gepoc_warehouse.reading.reader import Reader
from gepoc_warehouse.reading.words import Words
from gepoc_warehouse.table.areas import Area
from gepoc_warehouse.table.rates import SEXES, Rates
from gepoc_warehouse.table.rows import Row

_QUERY = """
    select scenario, year, area, persons, low, high, basis
    from intermediate.int_weighted_people(
        ?, (select list(each) from listed_places as each), (select list(each) from listed_rates as each)
    )
"""
_HAS_FUNCTION = """
    select 1 from duckdb_functions() where function_name = 'int_weighted_people' and database_name = current_database()
"""


class Measure(NamedTuple):
    name: str

    def named(self, _words: Words) -> str:
        return self.name


def read_needs(
    reader: Reader, rates: Rates, scenarios: Sequence[str], areas: Sequence[Area], sex: str | None, years: Sequence[int]
) -> list[Row]:
    """By scenario, area, measure and year."""
    if not reader.is_current or not reader.tuples(_HAS_FUNCTION):
        raise GepocError("An earlier release built this database. Run `gepoc build` again to use rates with it.")
    is_asked = np.array([[sex in (None, each)] for each in SEXES])
    keys: list[tuple[int, str]] = []
    courses: dict[bytes, int] = {}
    parts: list[dict[str, Any]] = []
    schedules: list[dict[str, Any]] = []
    for measure in rates.measures:
        for at, pieces in enumerate(rates.pieces(measure, [area.parts for area in areas], years)):
            for region_ids, by_year in pieces:
                asked = by_year * is_asked
                if (course := courses.get(asked.tobytes())) is None:
                    course = courses[asked.tobytes()] = len(courses)
                    alike: dict[bytes, dict[str, Any]] = {}
                    for year, (women, men) in zip(years, asked, strict=True):
                        schedule = {"course": course, "years": [], "women": women, "men": men}
                        alike.setdefault(women.tobytes() + men.tobytes(), schedule)["years"].append(year)
                    schedules += alike.values()
                parts += [{"area": len(keys), "region_id": region_id, "course": course} for region_id in region_ids]
            keys.append((at, measure))
    reader.connection.register("listed_places", pa.Table.from_pylist(parts))
    numbered = [schedule | {"schedule": number} for number, schedule in enumerate(schedules)]
    reader.connection.register("listed_rates", pa.Table.from_pylist(numbered))
    figures = {
        (scenario, year, *keys[key]): values for scenario, year, key, *values in reader.tuples(_QUERY, scenarios)
    }
    return [
        Row(scenario, year, area.id, area.name, Measure(measure), *values)
        for scenario in scenarios
        for at, area in enumerate(areas)
        for measure in rates.measures
        for year in years
        if (values := figures.get((scenario, year, at, measure)))
    ]
