"""Which scenarios `gepoc project` computes, and which it leaves as they are."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from gepoc_warehouse.bookkeeping.scenarios import Resolver, Scenario
from gepoc_warehouse.project.held import WholeBuildNeededError


class Plan(NamedTuple):
    due: list[str]
    left_behind: list[str]  # these stay as they were projected, though the folder has other assumptions or none


def plan_of(asked: Sequence[str], held: Mapping[str, Scenario], folder: Resolver | None) -> Plan:
    """A scenario that is computed rests wholly on the folder, and so do the scenarios that it is based on."""
    now = {name: folder.resolve(name) for name in [*held, *asked]} if folder else held
    stale = [name for name, scenario in held.items() if scenario.digest != now[name].digest]
    if (chosen := next(iter(held))) in stale:
        raise WholeBuildNeededError(
            f'the assumptions of "{chosen}" have changed or are gone, and every mart follows that scenario'
        )
    following = [name for name in stale if now[name].based_on]
    wanted = [name for name in asked if name in stale or name not in held] + following
    bases = [base for name in wanted if name in now for base in [*now[name].lineage, now[name].root] if base in stale]
    due = list(dict.fromkeys(wanted + bases))
    return Plan(due, sorted(set(stale).difference(due)))
