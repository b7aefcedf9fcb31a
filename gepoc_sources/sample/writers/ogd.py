"""Statistics Austria's open data: a CSV of codes, a header file and one code list per column."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from gepoc_sources.sample.world.area_status import retired_codes
from gepoc_sources.sample.world.geography import UNDIVIDED_VIENNA
from python_udfs.project import MAX_AGE

LIST_COLUMNS = "en_name;de_desc;de_link;en_desc;en_link;de_syn;en_syn"


@dataclass(frozen=True)
class Column:
    code: str
    name: str
    labels: Mapping[str, str] | None = None  # None for a measure


def write_data(
    folder: Path, dataset: str, columns: Sequence[Column], lines: Iterable[str], encoding: str = "utf-8"
) -> None:
    _write_lines(folder / f"{dataset}.csv", ";".join(column.code for column in columns), lines, encoding)


def write_metadata(folder: Path, dataset: str, columns: Sequence[Column]) -> None:
    descriptions = (f"{column.code};{column.name};;;;;;;" for column in columns)
    _write_lines(folder / f"{dataset}_HEADER.csv", f"code;name;{LIST_COLUMNS}", descriptions)
    for column in columns:
        if column.labels is not None:
            entries = (f"{code};{label};;;;;;;;" for code, label in column.labels.items())
            _write_lines(folder / f"{dataset}_{column.code}.csv", f"code;name;;{LIST_COLUMNS}", entries)


def _write_lines(path: Path, header: str, lines: Iterable[str], encoding: str = "utf-8") -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes("\n".join([header, *lines, ""]).encode(encoding))


def numbered_column(prefix: str, name: str, labels: Iterable[str]) -> Column:
    return Column(f"C-{prefix}-0", name, {f"{prefix}-{number}": label for number, label in enumerate(labels, start=1)})


def year_column(years: Iterable[int]) -> Column:
    return Column("C-A10-0", "Jahr", {f"A10-{year}": str(year) for year in years})


def municipality_names(units: pd.DataFrame) -> dict[int, str]:
    names = {code: f"Musterort {code}" for code in units["municipality"]}
    names |= {code: f"Alt-Musterort {code}" for code in retired_codes(units)}
    return names | {UNDIVIDED_VIENNA: "Wien"}


def municipality_column(units: pd.DataFrame) -> Column:
    names = municipality_names(units)
    labels = {f"GRGEMAKT-{code}": f"{names[code]} <{code}>" for code in sorted(names)}
    return Column("C-GRGEMAKT-0", "Gemeinde", labels | {"GRGEMAKT-0": "Nicht klassifizierbar <0>"})


SEX_CODES = ("C11-1", "C11-2")
SEX_COLUMN = Column("C-C11-0", "Geschlecht", dict(zip(SEX_CODES, ("männlich", "weiblich"), strict=True)))

# The publisher's single ages end in the top code of its five-year groups.
_OPEN_AGE = {"GALT5J100-21": f"{MAX_AGE} Jahre und älter"}
_SINGLE_AGES = {f"GALTEJ112-{age + 1}": "1 Jahr" if age == 1 else f"{age} Jahre" for age in range(MAX_AGE)}
_AGE_GROUPS = {
    f"GALT5J100-{age // 5 + 1}": f"{age} bis {age + 4} Jahre" if age else "bis 4 Jahre" for age in range(0, MAX_AGE, 5)
}
AGE_CODES = (*_SINGLE_AGES, *_OPEN_AGE)
AGE_COLUMN = Column("C-GALTEJ112-0", "Alter in Einzeljahren", _SINGLE_AGES | _OPEN_AGE)
AGE_GROUP_CODES = (*_AGE_GROUPS, *_OPEN_AGE)
AGE_GROUP_COLUMN = Column("C-GALT5J100-0", "Alter in 5-Jahresgruppen", _AGE_GROUPS | _OPEN_AGE)
