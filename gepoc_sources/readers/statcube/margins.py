"""From the pieces of all exports to one resolution for each year, margin and level."""

from collections import defaultdict
from collections.abc import Iterator

import pandas as pd

from gepoc_sources.readers.collection import Collection, describe
from gepoc_sources.readers.forecasts.codes import AGE_BASE
from gepoc_sources.readers.labels import STATES
from gepoc_sources.readers.margins import Margin, at_common_resolution
from gepoc_sources.readers.problems import Problem, RawDataError, listing
from gepoc_sources.readers.statcube.dimensions import AGE, DESTINATION, ORIGIN, SEX, SEX_LETTERS, SIDES, YEAR
from gepoc_sources.readers.statcube.pieces import Pieces, by_age_classes, joined
from python_udfs.project import MAX_AGE

MARGINS = ((ORIGIN, DESTINATION), (ORIGIN, "age_from", "age_to"), (DESTINATION, "age_from", "age_to"))


def assemble(collection: Collection, pieces: Pieces) -> Iterator[Problem]:
    districts = set((collection.table("municipal_population")["municipality_code"].unique() // 100).tolist())
    versions: dict[tuple[int, bool, tuple[str, ...]], list[Margin]] = defaultdict(list)
    for (year, is_by_state, _), of_table in sorted(_by_table(pieces).items()):
        for family in by_age_classes(of_table):
            try:
                cells = _decoded(joined(family, year, STATES if is_by_state else districts))
            except RawDataError as error:
                yield from error.problems
                continue
            for key in (key for key in MARGINS if set(key) <= set(cells)):
                sums = cells.groupby([*key, SEX] if SEX in cells else list(key), as_index=False)[["persons"]].sum()
                versions[year, is_by_state, key].append(Margin(year, listing(sorted(family), limit=3), sums))

    for candidates in versions.values():
        finest, *others = sorted(candidates, key=_fineness, reverse=True)
        for other in others:
            yield from _differences(finest, other)
        collection.statcube_margins.append(finest)
    for name, frame in _tables(collection.statcube_margins).items():
        yield from collection.add("the STATcube exports", name, frame)


def _by_table(pieces: Pieces) -> dict[tuple[int, bool, tuple[str, ...]], Pieces]:
    tables: dict[tuple[int, bool, tuple[str, ...]], Pieces] = defaultdict(dict)
    for file, cells in pieces.items():
        dimensions = tuple(name for name in (*SIDES, SEX, AGE) if name in cells)
        is_by_state = cells[dimensions[0]].max() in STATES
        for _, rows in cells.groupby(YEAR):
            tables[int(rows[YEAR].iloc[0]), is_by_state, dimensions][file] = rows[[*dimensions, "persons"]]
    return tables


def _decoded(cells: pd.DataFrame) -> pd.DataFrame:
    if AGE in cells:
        first, last = divmod(cells[AGE], AGE_BASE)
        cells = cells.assign(age_from=first.clip(upper=MAX_AGE), age_to=last.clip(upper=MAX_AGE))
    if SEX in cells:
        cells = cells.assign(sex=pd.Categorical.from_codes(cells[SEX], pd.Index(list(SEX_LETTERS))))
    return cells


def _fineness(margin: Margin) -> tuple[int, bool]:
    classes = margin.cells["age_from"].nunique() if "age_from" in margin.cells else 1
    has_sex = SEX in margin.cells
    return classes * (1 + has_sex), has_sex


def _differences(finest: Margin, other: Margin) -> Iterator[Problem]:
    both = at_common_resolution(finest.cells, other.cells, [*SIDES, SEX, "age_from"])
    for row in both[both["here"] != both["there"]].head(1).to_dict("records"):
        here, there = row.pop("here"), row.pop("there")
        cause = f"{here:,} moves here, but {there:,} in {other.files}; keep only one of the two exports"
        yield Problem(finest.files, describe({YEAR: finest.year} | {str(name): row[name] for name in row}), cause)


def _tables(margins: list[Margin]) -> dict[str, pd.DataFrame]:
    parts = defaultdict(list)
    for margin in margins:
        cells = margin.cells[margin.cells["persons"] > 0].assign(year=margin.year)
        cells[SEX] = cells[SEX].astype(object) if SEX in cells else None
        if "age_from" in cells:
            side = ORIGIN if ORIGIN in cells else DESTINATION
            parts["statcube_ages"].append(cells.rename(columns={side: "region_code"}).assign(side=side))
        else:
            parts["statcube_flows"].append(cells.rename(columns={side: f"{side}_code" for side in SIDES}))
    return {name: pd.concat(frames, ignore_index=True) for name, frames in parts.items()}
