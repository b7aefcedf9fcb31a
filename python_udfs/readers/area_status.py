"""Municipality codes, carried from one year's boundaries to another's by seeds/boundary_changes.csv."""

from collections.abc import Iterable

from python_udfs.project import read_seed

ADVICE = "a boundary change belongs in seeds/boundary_changes.csv"


def area_status(codes: Iterable[int]) -> int:
    """The year of the newest change that created one of the codes, or 0."""
    changes = read_seed("boundary_changes")
    return int(max(changes.loc[changes["new_code"].isin(set(codes)), "effective_year"], default=0))


def on_status(codes: Iterable[int], year: int) -> frozenset[int]:
    """The codes with every change up to that year made, and every later one undone."""
    current = set(codes)
    steps = [step for _, step in read_seed("boundary_changes").groupby("effective_year")]
    made = [(step["old_code"], step["new_code"]) for step in steps if step["effective_year"].max() <= year]
    undone = [(step["new_code"], step["old_code"]) for step in steps[len(made) :]]
    for before, after in [*made, *reversed(undone)]:
        current = (current - set(before)) | set(after[before.isin(current)])
    return frozenset(current)
