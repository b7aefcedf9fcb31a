"""A place's profile as plain text."""

import textwrap

from gepoc_warehouse.database import SYNTHETIC_NOTICE
from gepoc_warehouse.place import wording
from gepoc_warehouse.place.profile import Profile

_WIDTH = 100


def describe(profile: Profile, remark: str = "") -> str:
    place = profile.place
    lines = [f"{place.region.name} ({place.region.id}), {place.description}"]
    lines += [f'Scenario "{profile.scenario}"'] if profile.further else []
    lines += [remark] if remark else []
    lines += [SYNTHETIC_NOTICE] if profile.constants["is_synthetic"] else []
    lines += ["", "Population on 1 January, in all and by age"]
    lines += _aligned(wording.population_table(profile), marked=str(profile.year))
    lines += ["", "Births, deaths and migration"]
    lines += _aligned(wording.events_table(profile)) if profile.events else []
    lines += textwrap.wrap(wording.events_note(profile), _WIDTH, initial_indent="  ", subsequent_indent="  ")
    lines += ["", "How far to trust the population"]
    for note in wording.notes(profile):
        lines += textwrap.wrap(note, _WIDTH, initial_indent="- ", subsequent_indent="  ", break_on_hyphens=False)
    return "\n".join(lines)


def _aligned(table: wording.Table, marked: str | None = None) -> list[str]:
    """Numbers stand between a first and a last column of words."""
    first_width, *widths, _ = (max(map(len, column)) for column in zip(*table, strict=True))
    return [
        ("> " if first == marked else "  ")
        + "  ".join([first.ljust(first_width), *map(str.rjust, numbers, widths), last])
        for first, *numbers, last in table
    ]
