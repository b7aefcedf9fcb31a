"""One Monte Carlo run: agents enter, have birthdays and carry out their plans, step by step."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gepoc_warehouse.simulator.chance import Chance
from gepoc_warehouse.simulator.crowd import NEVER, NO_HOME, NO_MOTHER, Agents, Column, Crowd
from gepoc_warehouse.simulator.dates import Calendar
from gepoc_warehouse.simulator.ledger import Ledger
from gepoc_warehouse.simulator.model import Cells, Inputs, Model, Outcome, Trial
from gepoc_warehouse.simulator.modules import Entry, Stage
from gepoc_warehouse.simulator.planning import Planner, hasten, share_of_deaths

# Those who enter are numbered in order. A newborn's id is drawn from its mother's, and lies above all of theirs.
_BORN_IN_THE_RUN = 1 << 62
_LAST_MOMENT = np.nextafter(np.float32(2), np.float32(0)) - 1  # a year later, it is still no new year

Factors = dict[str, Column]


class _Group(NamedTuple):
    """Agents, each with the time up to which it has lived."""

    agents: Agents
    since: Column


def run_model(model: Model, trial: Trial, on_year: Callable[[], object] = lambda: None) -> Outcome:
    return _Run(model, trial).outcome(on_year)


def _life_years(ids: Column, ages: Column) -> Column:
    """An identity for each agent's year of life, for what happens at most once in it."""
    return ids + ages * np.int64(1 << 40)


class _Run:
    def __init__(self, model: Model, trial: Trial) -> None:
        self._model, self._trial, self._chance = model, trial, Chance(trial.seed, trial.run)
        self._calendar, self._ledger = Calendar(model.first_year), Ledger(model, self._chance, trial.with_events)
        first_day, second_step = self._calendar.steps(model.steps_per_year)[:2]
        self._stage = Stage(model, self._chance, [make() for make in trial.modules], first_day, second_step - first_day)
        self._is_inside = np.isin(np.arange(len(model.district_ids)), model.inside)
        self._planners: dict[int, Planner] = {}
        self._next_id = 0
        self._snapshot: Agents | None = None

    def outcome(self, on_year: Callable[[], object]) -> Outcome:
        model, ledger = self._model, self._ledger
        self._open_year(model.first_year)
        residents = self._draw(model.residents, "start", self._planners.get(model.first_year)).agents
        self._stage.enter(residents, "start")
        self._crowd = Crowd(residents)
        at_start, censuses = ledger.close(self._crowd.agents), []
        for year, inputs in enumerate(model.years, start=model.first_year):
            self._open_year(year)
            self._live_year(inputs)
            censuses.append(ledger.close(self._crowd.agents))
            on_year()
        self._look_at(Calendar(model.end_year).first)
        return Outcome(at_start, censuses, self._snapshot, ledger.events, self._stage.records)

    def _open_year(self, year: int) -> None:
        self._calendar, model = Calendar(year), self._model
        self._ledger.open(self._calendar)
        if model.years and year not in self._planners:
            self._planners.pop(year - 2, None)
            self._planners[year] = Planner(year, model.years[year - model.first_year].probabilities, model.inside)

    def _draw(self, cells: Cells, how: Entry, planner: Planner | None) -> _Group:
        """With their plans, in the order of their entry. Systematic rounding gives every cell its scaled share."""
        year, chance = self._calendar.year, self._chance
        [offset] = chance.uniform(np.array([self._next_id]), "rounding", year, how)
        reached = np.floor(np.cumsum(cells.persons, dtype=np.float64) * self._model.scale + offset)
        of = np.repeat(np.arange(len(reached), dtype=np.int32), np.diff(reached, prepend=0).astype(np.int64))
        ids, since = np.arange(self._next_id, self._next_id + len(of)), np.zeros(len(of), np.float32)
        self._next_id += len(ids)
        if how != "start":
            since = chance.three(ids, "arrival")[0]
            order = np.argsort(since, kind="stable")
            ids, of, since = ids[order], of[order], since[order]
        agents = Agents.without_plans(len(ids), id=ids, mother_id=NO_MOTHER)
        for span, block in agents.blocks():
            block.sex[:], block.age[:], block.home[:] = cells.sex[of[span]], cells.age[of[span]], cells.home[of[span]]
            block.district[:] = self._model.district_of_home[block.home]
            # A time from 1 to 2 has fewer digits. With only those, a birthday stays exactly what it is.
            block.next_birthday[:] = since[span] + (chance.three(block.id, "birthday")[1] + 1) - 1
            block.birth_date[:] = self._calendar.birth_dates(block.age, block.next_birthday)
            if planner:
                planner.plan(block, slice(None), chance.three(block.id, "entry"), since[span])
        return _Group(agents, since)

    def _live_year(self, inputs: Inputs) -> None:
        year = self._calendar.year
        arriving: dict[Entry, _Group] = {
            "immigration": self._draw(inputs.immigrants, "immigration", self._planners[year])
        }
        if inputs.from_elsewhere:
            movers, plans = inputs.from_elsewhere
            arriving["move"] = self._draw(movers, "move", Planner(year, plans, self._model.inside))
        for first, after in pairwise(self._calendar.steps(self._model.steps_per_year)):
            self._look_at(first)
            self._call_modules(first, after)
            pause = [date for date in [self._trial.agents_at] if date is not None and first < date < after]
            for begin, end in pairwise([first, *pause, after]):
                self._look_at(begin)
                self._step(self._calendar.time_of(begin), self._calendar.time_of(end), arriving)
        everyone = self._crowd.agents
        for times in (everyone.next_birthday, everyone.leaves_at, everyone.gives_birth_at, everyone.moves_at):
            times -= 1

    def _look_at(self, date: int) -> None:
        if date == self._trial.agents_at and self._snapshot is None:
            everyone = self._crowd.agents
            born = np.flatnonzero(everyone.birth_date < date)
            self._snapshot = self._ledger.housed(everyone[born[np.argsort(everyone.id[born], kind="stable")]])

    def _call_modules(self, first: int, after: int) -> None:
        self._stage.date, self._stage.days = first, after - first
        for module in self._stage.modules:
            everyone = self._crowd.agents
            if (ended := self._stage.step(everyone, module)) is not None and len(ended):
                self._leave("deaths", everyone, ended, np.full(len(ended), self._calendar.time_of(first)))
                self._crowd.drop_those_who_left()

    def _step(self, begin: np.float32, end: np.float32, arriving: dict[Entry, _Group]) -> None:
        """Newcomers catch up at the end of the step, and so do the children that they have meanwhile."""
        everyone = self._crowd.agents
        is_start = begin == 0 and self._calendar.year == self._model.first_year
        waiting = self._advance(_Group(everyone, np.broadcast_to(begin, len(everyone))), end, are_new=is_start)
        for how, (agents, since) in arriving.items():
            if len(now := np.arange(*since.searchsorted([begin, end]))):
                waiting.append(self._arrive(_Group(agents[now], since[now]), how))
        while waiting:
            groups, times = zip(*waiting, strict=True)
            newcomers = Agents.joined(groups)
            waiting = self._advance(_Group(newcomers, np.concatenate(times)), end, are_new=True)
            self._crowd.add(newcomers)
        self._crowd.drop_those_who_left()

    def _arrive(self, group: _Group, how: Entry) -> _Group:
        agents, is_abroad = group.agents, how == "immigration"
        self._ledger.count(
            "immigrants" if is_abroad else "internal_immigrants", agents.sex, agents.district, agents.age
        )
        self._ledger.log("arrival", agents, np.arange(len(agents)), group.since, is_abroad)
        self._stage.enter(agents, how)
        return group

    def _advance(self, group: _Group, end: np.float32, are_new: bool) -> list[_Group]:
        """Bring agents up to `end`, and return their newborn. A step holds at most one birthday."""
        all_factors, year = self._stage.factors(group.agents), self._calendar.year
        if are_new and "death" in all_factors:
            self._planners[year].backdate(group.agents, all_factors["death"], group.since)
        mothers: list[Agents] = []
        for span, agents in group.agents.blocks():
            factors = {event: factor[span] for event, factor in all_factors.items()}
            until = np.minimum(agents.next_birthday, end)
            hasten(agents, factors, group.since[span], until)
            mothers += self._carry_out(agents, until, factors)

            is_due = agents.next_birthday < end
            if not is_due.any():
                continue
            agents.age += is_due
            agents.next_birthday += is_due
            # Those who have left stay gone if they plan, so in a yearly step all can plan alike.
            are_all_due = (is_due | (agents.next_birthday == NEVER)).all()
            who = slice(None) if are_all_due else np.flatnonzero(is_due)
            self._planners[year].plan(agents, who, self._chance.three(agents.id[who], "life-year", year))
            since, until = until, np.where(is_due, end, -NEVER)
            hasten(agents, factors, since, until)
            mothers += self._carry_out(agents, until, factors)
        return [self._children_of(Agents.joined(mothers))] if mothers else []

    def _carry_out(self, agents: Agents, until: Column, factors: Factors) -> Iterator[Agents]:
        """Yields the mothers as they gave birth, before or after a move. Leaving cancels what comes after it."""
        limit = np.minimum(agents.leaves_at, until)
        mothers, movers = np.flatnonzero(agents.gives_birth_at < limit), np.flatnonzero(agents.moves_at < limit)
        moves_first = agents.moves_at[mothers] < agents.gives_birth_at[mothers]
        if not moves_first.all():
            yield agents[mothers[~moves_first]]
        if len(movers):
            self._move(agents, movers)
        if (moves_first := moves_first & (agents.next_birthday[mothers] < NEVER)).any():
            yield agents[mothers[moves_first]]
        agents.gives_birth_at[mothers] = NEVER

        if len(leavers := np.flatnonzero(agents.leaves_at < until)):
            share = agents.death_share[leavers]
            if "death" in factors:
                share = share_of_deaths(share, factors["death"][leavers])
            dies = self._chance.uniform(agents.id[leavers], "way of leaving") < share
            for quantity, who in (("deaths", leavers[dies]), ("emigrants", leavers[~dies])):
                self._leave(quantity, agents, who, agents.leaves_at[who])

    def _children_of(self, mothers: Agents) -> _Group:
        calendar, mothers = self._calendar, self._ledger.housed(mothers)
        times = mothers.gives_birth_at.clip(0, _LAST_MOMENT)
        ids = self._chance.bits(_life_years(mothers.id, mothers.age), "child") >> np.uint64(2) | _BORN_IN_THE_RUN
        children = Agents.without_plans(
            len(ids),
            id=ids.view(np.int64),
            mother_id=mothers.id,
            birth_date=calendar.dates_of(times).clip(calendar.first + 1),  # as in `Calendar.birth_dates`
            sex=self._chance.uniform(ids, "sex") < self._model.male_share,
            age=0,
            district=mothers.district,
            home=mothers.home,
            next_birthday=times + 1,
        )
        self._planners[calendar.year].plan(children, slice(None), self._chance.three(ids, "entry"))
        self._ledger.count("births", children.sex, children.district, mothers.age)
        self._ledger.log("birth", children, np.arange(len(ids)), times)
        self._stage.enter(children, "birth", mothers)
        return _Group(children, times)

    def _move(self, agents: Agents, who: Column) -> None:
        sex, origin, age, times = agents.sex[who], agents.district[who], agents.age[who], agents.moves_at[who]
        destination, planned_in = np.empty_like(origin), agents.planned_in[who]
        for year, planner in self._planners.items():
            if len(own := np.flatnonzero(planned_in == year)):
                draws = self._chance.uniform(_life_years(agents.id[who[own]], age[own]), "destination")
                destination[own] = planner.destinations(sex[own], origin[own], age[own], draws)
        stays = self._is_inside[destination]
        if not stays.all():
            self._leave("internal_emigrants", agents, who[~stays], times[~stays])
            who, sex, origin, destination, age, times = (
                each[stays] for each in (who, sex, origin, destination, age, times)
            )
        self._ledger.count("internal_emigrants", sex, origin, age)
        self._ledger.count("internal_immigrants", sex, destination, age)
        self._ledger.count_flows(sex, origin, destination, age)
        agents.district[who], agents.home[who], agents.moves_at[who] = destination, NO_HOME, NEVER
        self._ledger.log("move", agents, who, times)

    def _leave(self, quantity: str, agents: Agents, who: Column, times: Column) -> None:
        self._ledger.count(quantity, agents.sex[who], agents.district[who], agents.age[who])
        self._ledger.log("death" if quantity == "deaths" else "departure", agents, who, times, quantity == "emigrants")
        agents.leaves_at[who] = agents.next_birthday[who] = NEVER
