"""A user's modules, and what they see of a run."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, ClassVar, Literal

import numpy as np
from numpy.typing import ArrayLike

from gepoc_warehouse.errors import GepocError
from gepoc_warehouse.simulator.chance import Chance
from gepoc_warehouse.simulator.crowd import Agents, Column, blocks_of
from gepoc_warehouse.simulator.model import Model
from gepoc_warehouse.simulator.planning import PLANS
from python_udfs.kernels.arrays import Floats

Entry = Literal["start", "birth", "immigration", "move"]
_ATTRIBUTE = "attribute:"  # keeps a module's columns apart from ours


class ModuleError(GepocError):
    """A mistake in a module."""


class Module:
    """A model on top of the agents. Override what you need; each run works on a copy of its own."""

    #: Each attribute's first value, which also sets its type: `{"is_ill": False, "doses": 0, "weight": 0.0}`.
    attributes: ClassVar[Mapping[str, Any]] = {}

    @property
    def name(self) -> str:
        """Of its records and its random numbers. Two modules of one run need different names."""
        return type(self).__name__

    def enter(self, people: "People", how: Entry) -> None:
        """Set the attributes of the first agents, of newborns, of immigrants, or of those who move into the region."""

    def step(self, people: "People") -> None:
        """Called with all living agents as each step begins."""

    def chances(self, people: "People") -> Mapping[str, ArrayLike]:
        """Factors on the chance of `death`, `birth` or `move` for this step. Also called for those who enter in it."""
        return {}


@dataclass
class Stage:
    """What all modules of a run share."""

    model: Model
    chance: Chance
    modules: Sequence[Module]
    date: int
    days: int = 0
    records: dict[tuple[str, str, int], Floats] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for what, names in (
            ("name", [module.name for module in self.modules]),
            ("attribute", [name for module in self.modules for name in module.attributes]),
        ):
            if twice := {name for name in names if names.count(name) > 1}:
                raise ModuleError(f'Two modules have the {what} "{min(twice)}". Give each its own.')

    def enter(self, agents: Agents, how: Entry, mothers: Agents | None = None) -> None:
        for module in self.modules:
            for name, first in module.attributes.items():
                if np.ndim(first) or np.asarray(first).dtype.kind not in "biuf":
                    raise ModuleError(
                        f'{module.name}: the attribute "{name}" needs a first value such as False, 0 or 0.0.'
                    )
                vars(agents)[_ATTRIBUTE + name] = np.full(len(agents), first)
        for module in self.modules if len(agents) else ():
            module.enter(People(self, module, agents, "enter", mothers), how)

    def step(self, agents: Agents, module: Module) -> Column | None:
        """The positions of those whose lives it ends."""
        people = People(self, module, agents, "step")
        module.step(people)
        return None if people.ended is None else np.flatnonzero(people.ended)

    def factors(self, agents: Agents) -> dict[str, Column]:
        """Those of several modules multiply."""
        found: dict[str, Column] = {}
        for module in self.modules if len(agents) else ():
            people = People(self, module, agents, "chances")
            given = module.chances(people)
            if not isinstance(given, Mapping) or given.keys() - PLANS.keys():
                raise ModuleError(f"{module.name}.chances must return a dict with any of the keys {', '.join(PLANS)}.")
            for event, values in given.items():
                factor = people.for_each(values, f'the factor "{event}"').astype(np.float32)
                if not ((factor >= 0) & np.isfinite(factor)).all():
                    raise ModuleError(f'{module.name}.chances: the factor "{event}" must be finite, and not negative.')
                found[event] = found[event] * factor if event in found else factor
        return found


def attributes_of(agents: Agents) -> dict[str, Column]:
    return {name.removeprefix(_ATTRIBUTE): each for name, each in vars(agents).items() if name.startswith(_ATTRIBUTE)}


class People:
    """Agents as arrays. Their order changes from step to step, so keep what you know of them in attributes.

    `people["name"]` reads or sets an attribute, of this module or another. All else can only be read.
    """

    def __init__(self, stage: Stage, module: Module, agents: Agents, call: str, mothers: Agents | None = None) -> None:
        self._stage, self._module, self._agents, self._call = stage, module, agents, call
        #: For newborns, their mothers in the same order.
        self.mothers = None if mothers is None else People(stage, module, mothers, call)
        self.ended: Column | None = None

    def __len__(self) -> int:
        return len(self._agents)

    def __getitem__(self, name: str) -> Column:
        attributes = attributes_of(self._agents)
        if name not in attributes:
            raise self._error(f'there is no attribute "{name}". Those declared are: {", ".join(attributes) or "none"}')
        return attributes[name]

    def __setitem__(self, name: str, values: ArrayLike) -> None:
        column, given = self[name], self.for_each(values, f'the attribute "{name}"')
        with np.errstate(invalid="ignore"):
            if column.dtype.kind != "f" and given.dtype != column.dtype and (given.astype(column.dtype) != given).any():
                raise self._error(f'the attribute "{name}" is of type {column.dtype}, which cannot hold these values')
        column[:] = given

    @property
    def id(self) -> Column:
        return _read_only(self._agents.id)

    @property
    def mother_id(self) -> Column:
        """-1 for those who were not born in the run."""
        return _read_only(self._agents.mother_id)

    @property
    def is_female(self) -> Column:
        return _read_only(self._agents.sex == 0)

    @property
    def age(self) -> Column:
        """In completed years."""
        return _read_only(self._agents.age)

    @property
    def birth_date(self) -> Column:
        return _read_only(self._agents.birth_date.astype("datetime64[D]"))

    @property
    def district(self) -> Column:
        """Positions in `district_ids`."""
        return _read_only(self._agents.district)

    @property
    def district_ids(self) -> Column:
        return _read_only(self._stage.model.district_ids)

    @property
    def date(self) -> date:
        """The step's first day."""
        day: date = np.datetime64(self._stage.date, "D").item()
        return day

    @property
    def days(self) -> int:
        """The step's length."""
        return self._stage.days

    def random(self, stream: str) -> Column:
        """A number from 0 to 1 for each agent, which follows from the seed, its id, `stream` and the day."""
        return self._stage.chance.uniform(
            self._agents.id, "module", self._module.name, self._call, stream, self._stage.date
        )

    def district_mean(self, values: ArrayLike) -> Column:
        """For each agent, the mean of `values` over those of these agents who live in its district."""
        sums, counts = self._by_district(values, "what is averaged"), self._by_district(1, "")
        means: Column = (sums / counts.clip(1))[self._agents.district]
        return means

    def record(self, name: str, values: ArrayLike) -> None:
        """Add the sums of `values` by district to the step's figure `name`. They are scaled from agents to people."""
        self._require("record", "step", "enter")
        model, key = self._stage.model, (self._module.name, str(name), self._stage.date)
        sums = self._by_district(values, f'the record "{name}"')[model.inside] / model.scale
        if not np.isfinite(sums).all():
            raise self._error(f'the record "{name}" has a value that is not finite')
        self._stage.records[key] = self._stage.records.get(key, 0) + sums

    def end_life(self, who: ArrayLike) -> None:
        """Those for whom `who` is true die on the step's first day, as soon as this module's `step` returns."""
        self._require("end_life", "step")
        mask = self.for_each(who, "end_life")
        if mask.dtype != np.bool_:
            raise self._error("end_life takes True or False for each agent, not positions or ids")
        self.ended = mask.copy() if self.ended is None else self.ended | mask

    def for_each(self, values: ArrayLike, what: str) -> Column:
        """One value for all, or one for each agent."""
        given = np.asarray(values)
        if given.dtype.kind not in "biuf":
            raise self._error(f"{what} needs numbers, or True and False")
        if given.shape not in ((), (len(self),)):
            raise self._error(f"{what} has the shape {given.shape}, but there are {len(self):,} agents")
        return np.broadcast_to(given, len(self))

    def _by_district(self, values: ArrayLike, what: str) -> Floats:
        given, sums = self.for_each(values, what), np.zeros(len(self.district_ids))
        for span in blocks_of(len(self)):
            sums += np.bincount(self._agents.district[span], given[span], len(sums))
        return sums

    def _require(self, method: str, *calls: str) -> None:
        if self._call not in calls:
            raise self._error(f"{method} works only in {' and '.join(calls)}")

    def _error(self, cause: str) -> ModuleError:
        return ModuleError(f"{self._module.name}.{self._call}: {cause}.")


def _read_only(column: Column) -> Column:
    view = column.view()
    view.flags.writeable = False
    return view
