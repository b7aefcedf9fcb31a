"""The two CSV layouts of STATcube. Counts run over the axes in the order given."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from gepoc_sources.sample.world.axes import Counts

MEASURE = "Wanderungen innerhalb Österreichs"
_NOTES = (
    ("Q", "SYNTHETIC \N{EN DASH} simulated by gepoc sample"),
    ("Wien Umgebung ^<324>", "ab 01.01.2017 aufgelöst"),
    ("Bruck-Mürzzuschlag <621>", "ab 01.01.2013"),
)


@dataclass(frozen=True)
class Axis:
    name: str
    labels: Sequence[str]


def one_value_per_row(axes: Sequence[Axis], counts: Counts, filters: Mapping[str, str] | None = None) -> bytes:
    names = [axis.name for axis in axes]
    header = _quoted("Werte", *names, "Anzahl", "Anmerkungen") + ";"
    stubs = product([_quoted(MEASURE)], *([_quoted(label) for label in axis.labels] for axis in axes))
    lines = (f"{';'.join(stub)};{count or '-'};" for stub, count in zip(stubs, counts.ravel().tolist(), strict=True))
    return _export(f"{' und '.join(names[:-1])} nach {names[-1]}", filters, [header, *lines, "", ""])


def cross_table(axes: Sequence[Axis], counts: Counts, filters: Mapping[str, str] | None = None) -> bytes:
    """The first axis gives the wafers, the last the columns."""
    wafers, *rows, columns = axes
    headings = (heading for label in columns.labels for heading in (label, f"{label} - Anmerkungen"))
    column_header = ";" * (len(rows) - 1) + _quoted(columns.name, *headings) + ";"
    lines = []
    for label, wafer in zip(wafers.labels, counts, strict=True):
        lines += [_quoted(f" {label}"), column_header, _quoted(*(axis.name for axis in rows)) + ";"]
        for stub, values in zip(_stubs(rows), wafer.reshape(-1, len(columns.labels)).tolist(), strict=True):
            lines.append(stub + "".join([f";{count or '-'};" for count in values]) + ";")
        lines += ["", ""]
    return _export(f"{wafers.name} nach {' und '.join(axis.name for axis in rows)} nach {columns.name}", filters, lines)


def _stubs(axes: Sequence[Axis]) -> Iterator[str]:
    """An outer label is written in its first row only."""
    for positions in product(*(range(len(axis.labels)) for axis in axes)):
        yield ";".join(
            "" if any(positions[depth + 1 :]) else _quoted(axis.labels[positions[depth]])
            for depth, axis in enumerate(axes)
        )


def _export(description: str, filters: Mapping[str, str] | None, table: Iterable[str]) -> bytes:
    title = ["STATcube", "", *map(_quoted, (f"{MEASURE} ab 2002 (Q)", description, f"Zählt: {MEASURE}")), ""]
    title += ["Filter:", *(_quoted(*pair) for pair in {"Standardfakt": MEASURE, **(filters or {})}.items()), ""]
    notes = ["Symbol;Beschreibung", *(_quoted(*note) for note in _NOTES), "", "", "(c) Copyright nobody", ""]
    return "\r\n".join([*title, *table, *notes]).encode("cp1252")


def _quoted(*cells: str) -> str:
    return ";".join(f'"{cell}"' for cell in cells)
