"""A place's profile as plain text."""

import textwrap
from itertools import pairwise
from statistics import fmean

from gepoc_warehouse.place.notes import change_note, events_note, households_note, population_notes
from gepoc_warehouse.place.profile import Ages, Profile
from python_udfs.years import describe_years

_WIDTH = 100
_BROAD_AGES = [Ages(0, 19), Ages(20, 64), Ages(65, 79), Ages(80)]

Table = list[list[str]]  # The first row holds the headings.


def describe(profile: Profile, remark: str = "") -> str:
    place, words = profile.place, profile.words
    lines = [f"{place.region.name} ({place.region.id}), {profile.description()}"]
    lines += [] if profile.scenario.is_chosen else [words.say("scenarioNamed", title=profile.scenario.title)]
    lines += [remark] if remark else []
    lines += [words["synthetic"]] if profile.reader.is_synthetic else []
    lines += ["", words["population"], *_aligned(_population_table(profile), marked=str(profile.year))]
    if profile.change:
        lines += ["", words["whyChange"], *_aligned(_change_table(profile)), *_indented(change_note(profile))]
    lines += ["", words["events"], *(_aligned(_events_table(profile)) if profile.events else [])]
    lines += _indented(events_note(profile))
    if profile.households:
        lines += [
            "",
            words["ofHouseholds"],
            *_aligned(_households_table(profile)),
            *_indented(households_note(profile)),
        ]
    lines += ["", words["trust"]]
    for note in population_notes(profile):
        lines += textwrap.wrap(note, _WIDTH, initial_indent="- ", subsequent_indent="  ", break_on_hyphens=False)
    return "\n".join(lines)


def _population_table(profile: Profile) -> Table:
    words = profile.words
    table = [[words["year"], words["persons"], words["intervalHeading"], *map(str, _BROAD_AGES), words["basis"]]]
    for year in profile.milestones():
        total, *groups = (words.whole(profile.persons(year, ages)) for ages in (None, *_BROAD_AGES))
        interval = words["to"].join(map(words.whole, profile.intervals.get(year, ())))
        table.append([str(year), total, interval, *groups, profile.basis_of_ages(profile.provenance[year])])
    return table if profile.intervals else [row[:2] + row[3:] for row in table]


def _change_table(profile: Profile) -> Table:
    """The yearly means from each row of the population to the next."""
    words = profile.words
    table = [[words[key] for key in ("year", "births", "deaths", "net_migration", "change", "basis")]]
    for start, end in pairwise(profile.milestones()):
        if years := [year for year in range(start, end) if year in profile.change]:
            *figures, bases = zip(*map(profile.change.__getitem__, years), strict=True)
            table.append(
                [describe_years(years), *(words.whole(fmean(each)) for each in figures), words["bases"][max(bases)]]
            )
    return table


def _households_table(profile: Profile) -> Table:
    words = profile.words
    table = [[words[key] for key in ("year", "households", "intervalHeading", "basis")]]
    for year in filter(profile.households.__contains__, profile.milestones()):
        households, low, high, basis = profile.households[year]
        interval = words["to"].join(map(words.whole, (low, high) if low < high else ()))
        table.append([str(year), words.whole(households), interval, words["bases"][basis]])
    return table


def _events_table(profile: Profile) -> Table:
    words = profile.words
    table = [["", words["year"], words["persons"], words["basis"]]]
    for name, persons, (place, _, provenance, year) in profile.events:
        basis = profile.basis_of_total(provenance[year])
        if place != profile.place:
            basis = words.say("widerArea", basis=basis, kind=profile.kind(place), name=place.region.name)
        table.append([words[name], str(year), words.whole(persons), basis])
    return table


def _indented(note: str) -> list[str]:
    return textwrap.wrap(note, _WIDTH, initial_indent="  ", subsequent_indent="  ")


def _aligned(table: Table, marked: str | None = None) -> list[str]:
    """Numbers stand between a first and a last column of words."""
    first_width, *widths, _ = (max(map(len, column)) for column in zip(*table, strict=True))
    return [
        ("> " if first == marked else "  ")
        + "  ".join([first.ljust(first_width), *map(str.rjust, numbers, widths), last])
        for first, *numbers, last in table
    ]
