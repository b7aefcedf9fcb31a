"""A place's profile as plain text."""

import textwrap

from gepoc_warehouse.place.notes import events_note, population_notes
from gepoc_warehouse.place.profile import WORDS, Ages, Profile, basis_of_ages, basis_of_total

_WIDTH = 100
_BROAD_AGES = [Ages(0, 19), Ages(20, 64), Ages(65, 79), Ages(80)]

Table = list[list[str]]  # The first row holds the headings.


def describe(profile: Profile, remark: str = "") -> str:
    place = profile.place
    lines = [f"{place.region.name} ({place.region.id}), {place.description}"]
    lines += [] if profile.scenario.is_chosen else [WORDS.say("scenarioNamed", title=profile.scenario.title)]
    lines += [remark] if remark else []
    lines += [WORDS["synthetic"]] if profile.reader.is_synthetic else []
    lines += ["", WORDS["population"], *_aligned(_population_table(profile), marked=str(profile.year))]
    lines += ["", WORDS["events"], *(_aligned(_events_table(profile)) if profile.events else [])]
    lines += textwrap.wrap(events_note(profile), _WIDTH, initial_indent="  ", subsequent_indent="  ")
    lines += ["", WORDS["trust"]]
    for note in population_notes(profile):
        lines += textwrap.wrap(note, _WIDTH, initial_indent="- ", subsequent_indent="  ", break_on_hyphens=False)
    return "\n".join(lines)


def _population_table(profile: Profile) -> Table:
    table = [[WORDS["year"], WORDS["persons"], WORDS["intervalHeading"], *map(str, _BROAD_AGES), WORDS["basis"]]]
    for year in profile.milestones():
        total, *groups = (WORDS.whole(profile.persons(year, ages)) for ages in (None, *_BROAD_AGES))
        interval = WORDS["to"].join(map(WORDS.whole, profile.intervals.get(year, ())))
        table.append([str(year), total, interval, *groups, basis_of_ages(profile.provenance[year])])
    return table if profile.intervals else [row[:2] + row[3:] for row in table]


def _events_table(profile: Profile) -> Table:
    table = [["", WORDS["year"], WORDS["persons"], WORDS["basis"]]]
    for name, persons, (place, _, provenance, year) in profile.events:
        basis = basis_of_total(provenance[year])
        if place != profile.place:
            basis = WORDS.say("widerArea", basis=basis, kind=place.kind, name=place.region.name)
        table.append([WORDS[name], str(year), WORDS.whole(persons), basis])
    return table


def _aligned(table: Table, marked: str | None = None) -> list[str]:
    """Numbers stand between a first and a last column of words."""
    first_width, *widths, _ = (max(map(len, column)) for column in zip(*table, strict=True))
    return [
        ("> " if first == marked else "  ")
        + "  ".join([first.ljust(first_width), *map(str.rjust, numbers, widths), last])
        for first, *numbers, last in table
    ]
