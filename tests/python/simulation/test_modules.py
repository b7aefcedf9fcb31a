"""Lives that can be followed, and what a module does to them, in the toy world."""

from dataclasses import replace
from datetime import date
from typing import ClassVar

import numpy as np
import pandas as pd
import pytest
from toy import STATES, busy_world, scores, toy

from gepoc_warehouse.agents import Module, ModuleError
from gepoc_warehouse.simulator.loading import date_in
from gepoc_warehouse.simulator.model import Trial
from gepoc_warehouse.simulator.run import run_model
from gepoc_warehouse.simulator.synthetic_population import agents_table, events_table
from python_udfs.simulation.expected import expected_run

SMALL = toy(*busy_world(), scale=0.05, steps_per_year=12)
IDENTITY = ["sex", "birth_date", "mother_id", "district_id", "region_id"]


def lives(*modules, model=SMALL, day=date(2023, 1, 1)):
    trial = Trial(3, 0, modules, date_in(model, day), with_events=True)
    outcome = run_model(model, trial)
    tables = agents_table(outcome.agents, model, trial.agents_at), events_table(outcome.events, model)
    return [table.to_pandas(date_as_object=False) for table in tables]


@pytest.mark.parametrize(("first", "last"), [("2019-01-01", "2023-01-01"), ("2020-01-02", "2020-02-29")])
def test_the_agents_of_a_later_date_follow_from_the_earlier_ones_and_the_events(first, last):
    (before, events), (after, same_events) = (lives(day=date.fromisoformat(day)) for day in (first, last))
    pd.testing.assert_frame_equal(events, same_events)
    between = events[(events["date"] >= first) & (events["date"] < last)]
    assert set(between["event"]) == {"birth", "death", "arrival", "departure", "move"}
    latest = pd.concat([before, between]).drop_duplicates("agent_id", keep="last").set_index("agent_id").sort_index()
    alive = latest[~latest["event"].isin(["death", "departure"])]
    pd.testing.assert_frame_equal(alive[IDENTITY], after.set_index("agent_id")[IDENTITY])


def test_an_agent_enters_once_keeps_its_identity_and_is_born_to_a_living_woman():
    first, events = lives(day=date(2019, 1, 1))
    entered = pd.concat([first, events[events["event"].isin(["birth", "arrival"])]]).set_index("agent_id")
    assert entered.index.is_unique
    same = ["sex", "birth_date", "mother_id"]
    pd.testing.assert_frame_equal(events.set_index("agent_id")[same], entered.loc[events["agent_id"], same])
    births = events.query("event == 'birth'")
    assert (births["date"] == births["birth_date"]).all()
    assert set(entered.loc[births["mother_id"], "sex"]) == {"f"}
    left = events[events["event"].isin(["death", "departure"])].set_index("agent_id")["date"]
    assert not (left.reindex(births["mother_id"]).to_numpy() < births["date"] - pd.Timedelta(days=1)).any()


class Busy(Module):
    attributes: ClassVar = {"luck": 0.0}

    def step(self, people):
        people["luck"] = people.random("luck")

    def chances(self, people):
        return {"death": 1, "birth": np.ones(len(people)), "move": True}


def test_neither_a_module_that_changes_nothing_nor_the_length_of_a_step_changes_a_life():
    events = lives()[1]
    pd.testing.assert_frame_equal(events, lives(Module, Busy)[1])
    pd.testing.assert_frame_equal(events, lives(model=replace(SMALL, steps_per_year=1))[1])


class Ending(Module):
    def step(self, people):
        people.end_life((people.id % 7 == 0) & (people.random("end") < 0.2))


class Hastening(Module):
    def chances(self, people):
        return dict.fromkeys(("death", "birth", "move"), np.where(people.id % 7 == 0, 3, 1))


@pytest.mark.parametrize("module", [Ending, Hastening])
def test_those_whom_a_module_does_not_touch_live_the_same_lives(module):
    def untouched(events):
        """Nobody who is born in these four years grows old enough to give birth."""
        return events[(events["agent_id"] % 7 > 0) & (events["mother_id"].fillna(1) % 7 > 0)].reset_index(drop=True)

    plain, changed = lives()[1], lives(module)[1]
    assert (changed["event"] == "death").sum() > 1.02 * (plain["event"] == "death").sum()
    pd.testing.assert_frame_equal(untouched(plain), untouched(changed))


@pytest.mark.parametrize("steps", [1, 12])
@pytest.mark.parametrize(("event", "factor"), [("death", 2), ("death", 0), ("birth", 1.5), ("move", 0.5)])
def test_a_factor_gives_the_expected_run_of_the_multiplied_probability(event, factor, steps):
    class Multiplying(Module):
        def chances(self, people):
            return {event: factor}

    population, years = busy_world()
    if event == "death":  # births and moves are planned with the usual chance of leaving in view
        years = [(replace(year, birth=0 * year.birth, move=0 * year.move), others) for year, others in years]
    multiplied = [(replace(year, **{event: factor * getattr(year, event)}), others) for year, others in years]
    run = run_model(toy(population, years, steps_per_year=steps), Trial(0, 0, (Multiplying,))).censuses
    found = scores(run, expected_run(population, multiplied, 0.51, STATES))
    assert np.abs(found).max() < 4.5
    assert np.mean(found**2) < 1.15


def test_a_module_sets_attributes_as_agents_enter_and_a_newborn_can_inherit():
    class Heritage(Module):
        attributes: ClassVar = {"from_abroad": False, "mothers_age": -1}

        def enter(self, people, how):
            people["from_abroad"] = people.mothers["from_abroad"] if how == "birth" else how == "immigration"
            if how == "birth":
                people["mothers_age"] = people.mothers.age

    agents, events = lives(Heritage)
    immigrants = events.query("event == 'arrival'")["agent_id"]
    expected = agents["agent_id"].isin(immigrants) | agents["mother_id"].isin(immigrants)
    assert list(agents["from_abroad"]) == list(expected)
    assert list(agents["mothers_age"] >= 15) == list(agents["mother_id"].notna())


@pytest.mark.parametrize(
    ("step", "chances", "message"),
    [
        (lambda people: people.record("ill", [1, 2]), {}, r'Wrong.step: the record "ill" has the shape \(2,\), but'),
        (lambda people: people.__setitem__("doses", np.ones(3)), {}, r"the shape \(3,\), but there are [\d,]+ agents"),
        (lambda people: people.__setitem__("doses", 0.5), {}, "of type int64, which cannot hold"),
        (lambda people: people["dose"], {}, 'no attribute "dose". Those declared are: doses'),
        (lambda people: people.end_life(np.arange(len(people))), {}, "True or False for each agent"),
        (len, {"dying": 2}, "any of the keys death, birth, move"),
        (len, {"death": -1}, "finite, and not negative"),
        (len, {"move": [1, 2]}, 'Wrong.chances: the factor "move" has the shape'),
    ],
)
def test_a_mistake_names_the_module_and_the_cause(step, chances, message):
    methods = {"step": lambda _, people: step(people), "chances": lambda *_: chances}
    with pytest.raises(ModuleError, match=message):
        lives(type("Wrong", (Module,), methods | {"attributes": {"doses": 0}}))


def test_two_modules_cannot_share_a_name():
    with pytest.raises(ModuleError, match='Two modules have the name "Busy"'):
        lives(Busy, Busy)
