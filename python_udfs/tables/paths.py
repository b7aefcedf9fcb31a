"""Each scenario's paths, condensed so that SQL can find the variance of any range of ages in any set of states."""

from collections.abc import Iterator, Mapping

import numpy as np
import pyarrow as pa

from python_udfs.kernels.arrays import Floats
from python_udfs.kernels.paths import Patterns, deviations, main_directions
from python_udfs.kernels.projection import project_years
from python_udfs.kernels.schedules import Schedules
from python_udfs.project import MAX_AGE
from python_udfs.tables.frames import Part, stream_from_workers
from python_udfs.tables.projection_start import History
from python_udfs.tables.projection_targets import targets_by_year
from python_udfs.tables.trend import trend_targets

_SCHEMA = pa.schema(
    {"scenario": pa.string(), "year": pa.int16(), "state_code": pa.int32(), "direction": pa.int16()}
    | {"below_age": pa.list_(pa.float64(), MAX_AGE + 2)}
)


def paths_around(
    scenarios: Mapping[str, Mapping[int, Floats]], past: Mapping[int, Floats], rates: Mapping[int, Schedules]
) -> pa.RecordBatchReader:
    """Each scenario gives its people by year. Its paths leave from the last 1 January before those."""
    tasks = []
    for scenario, people in scenarios.items():
        start = max(year for year in past if year < min(people))
        usual = rates[max(year for year in rates if year <= start)]
        patterns = patterns_of(usual, past[start])
        both_sexes = {year: cells.sum(axis=1) for year, cells in {start: past[start], **people}.items()}
        tasks.append((scenario, both_sexes, patterns))
    return stream_from_workers(_SCHEMA, _condensed, tasks)


def patterns_of(usual: Schedules, people: Floats) -> Patterns:
    """The more of a state's people come from or go abroad, the more its migration varies. Vienna's does most."""
    by_age, residents = usual.immigrants.sum(axis=(0, 1)), people.sum(axis=(1, 2))
    exposure = (usual.immigrants + usual.emigration * people).sum(axis=(1, 2)) / residents
    exposure /= np.average(exposure, weights=residents)
    return Patterns(usual.fertility, usual.mortality.mean(axis=1), by_age / by_age.sum(), exposure)


def paths_of_trend(past: History, horizon: int) -> pa.RecordBatchReader:
    """What the scenario `trend` would have said on the last 1 January of `past`, if there is a year to learn from."""
    if len(past.people) < 2:
        return paths_around({}, {}, {})
    years = range(max(past.people), horizon)
    usual = past.schedules(before=years.start)
    targets = targets_by_year(trend_targets(past, years.start, usual), years, past.last_indicators(years.start, usual))
    projected = project_years(years, past.people, usual, targets, learns=False)
    return paths_around(
        {"trend": {year.year + 1: year.end.astype(np.float64) for year in projected}}, past.people, {years.start: usual}
    )


def _condensed(scenario: str, people: Mapping[int, Floats], patterns: Patterns) -> Iterator[Part]:
    """Direction 0 holds the scenario's own people, and state 0 is Austria."""
    for year, extra in deviations(people, patterns):
        states = np.concatenate([people[year][None], main_directions(extra, people[year])])
        cells = np.concatenate([states.sum(axis=1, keepdims=True), states], axis=1)
        below_age = np.cumsum(np.pad(cells, [(0, 0), (0, 0), (1, 0)]), axis=2).reshape(-1, MAX_AGE + 2)
        direction, state = np.indices(cells.shape[:2]).reshape(2, -1)
        yield {"scenario": scenario, "year": year, "state_code": state, "direction": direction, "below_age": below_age}
