"""What a projection learns from the years before its first: the usual rates, and the last observed indicators."""

from dataclasses import replace

import numpy as np
from duckdb import DuckDBPyRelation

from python_udfs.kernels.arrays import Floats, ratio
from python_udfs.kernels.migrant_ages import Flows, at_totals_by_class, following_cohorts, net_migration
from python_udfs.kernels.refined_fertility import smooth_fertility
from python_udfs.kernels.refined_mortality import reference_mortality
from python_udfs.kernels.schedules import Schedules, indicators, meet
from python_udfs.project import MAX_AGE
from python_udfs.tables.frames import Frame, dense

SHAPE = (9, 2, MAX_AGE + 1)
_RECENT_YEARS, _TREND_YEARS = 3, 20
# From here on, one state's year has too few deaths for rates of its own.
_THIN_AGE = 95
_FLOWS = ("immigration", "emigration", "internal_departures", "internal_arrivals")


def cells_by_year(rows: DuckDBPyRelation) -> dict[int, Floats]:
    return {
        key["year"]: dense([each["state_code"] - 1, each["sex"] == "m", each["age"]], each["persons"], SHAPE)
        for key, each in Frame.fetch(rows.select("year, state_code, sex, age, persons"), ["year"]).slices(["year"])
    }


class History:
    """`events` is a complete grid by year, state, sex and age. `migration` has the workbooks' totals."""

    def __init__(self, people: DuckDBPyRelation, events: DuckDBPyRelation, migration: DuckDBPyRelation) -> None:
        self.people = cells_by_year(people)
        ordered = Frame.fetch(events, ["year", "state_code", "sex", "age"])
        self._years = {key["year"]: rows for key, rows in ordered.slices(["year"])}
        totals = migration.select(
            "year, state_code, flow, coalesce(sex, 'all') as sex, coalesce(age_from, 0) as age_from, persons"
        )
        self._migration = Frame.fetch(totals, totals.columns)
        self._patterns: dict[tuple[int, ...], Flows] = {}
        self._later_flows: dict[str, dict[int, Floats]] = {flow: {} for flow in _FLOWS}

    def add_recent_years(self, recent: DuckDBPyRelation, counts: DuckDBPyRelation) -> None:
        """The years after the workbooks: their projected events, and flows that are counted later still."""
        self.people = cells_by_year(recent.filter("quantity = 'population'")) | self.people
        for column, quantity in (("births", "births_by_mother"), ("deaths", "deaths")):
            for year, cells in cells_by_year(recent.filter(f"quantity = '{quantity}'")).items():
                self._years[year].columns[column] = cells.ravel()
        for flows in (counts, recent.select("*, quantity as flow")):
            totals = Frame.fetch(flows.select("flow, year, state_code, persons"), ["flow", "year"])
            for key, rows in totals.slices(["flow", "year"]):
                if key["flow"] in _FLOWS:
                    self._later_flows[key["flow"]][key["year"]] = dense([rows["state_code"] - 1], rows["persons"], [9])

    @property
    def years_without_events(self) -> list[int]:
        return [year for year in self._years if year > self._observed(9999)[-1]]

    def schedules(self, before: int) -> Schedules:
        recent = self._observed(before)[-_RECENT_YEARS:]
        births, women = self._sum("births", recent)[:, 0], self._exposure(recent)[:, 0]
        fertile = births.sum(axis=0).nonzero()[0]
        ages = slice(fertile[0], fertile[-1] + 1)
        fertility = np.zeros_like(births)
        fertility[:, ages] = [smooth_fertility(*state) for state in zip(births[:, ages], women[:, ages], strict=True)]

        usual = self._usual_years(before)
        deaths = np.stack([self._read("deaths", year) for year in usual])
        exposure = np.stack([self._exposure([year]) for year in usual])
        rates, trends, _ = zip(
            *(reference_mortality(np.array(usual, float), deaths[:, :, sex], exposure[:, :, sex]) for sex in range(2)),
            strict=True,
        )
        # Half of a future gain is spread over the ages like the past ones, and half evenly.
        improvement = 0.5 + 0.5 * np.clip(ratio(trends, np.mean(trends, axis=1, keepdims=True)), 0, 2)
        boys = self._years[recent[-1]]["male_birth_probability"][0]
        schedules = Schedules(
            fertility,
            np.stack(rates, axis=1),
            improvement,
            *self._moves(before, _RECENT_YEARS),
            np.array([1 - boys, boys]),
        )
        return self._at_latest_flows(schedules, recent, _RECENT_YEARS)

    def last_indicators(self, before: int, usual: Schedules) -> dict[str, Floats]:
        year = self._observed(before)[-1]
        immigrants, emigration, *_ = self._moves(before, 1)
        last = replace(usual, immigrants=immigrants, emigration=emigration)
        return self._indicators_of(year, self._at_latest_flows(last, [year], 1, until=year))

    def _indicators_of(self, year: int, usual: Schedules) -> dict[str, Floats]:
        mean = self._exposure([year])
        mortality = ratio(self._read("deaths", year), mean)
        mortality[..., _THIN_AGE:] = usual.mortality[..., _THIN_AGE:]
        fertility = ratio(self._read("births", year), mean)[:, 0]
        return indicators(replace(usual, fertility=fertility, mortality=mortality), mean)

    def _at_latest_flows(self, schedules: Schedules, years: list[int], how_many: int, until: int = 9999) -> Schedules:
        """The workbooks give migrants their ages, and the latest years of each flow their number."""
        targets = {}
        for flow, later in self._later_flows.items():
            if later:
                rows = self._migration.take((self._migration["flow"] == flow) & (self._migration["sex"] != "all"))
                earlier = {
                    key["year"]: dense([each["state_code"] - 1], each["persons"], [9])
                    for key, each in rows.slices(["year"])
                }
                totals = [states for year, states in sorted((earlier | later).items()) if year <= until]
                targets[flow] = np.append(np.nan, np.mean(totals[-how_many:], axis=0))
        return meet(schedules, targets, self._exposure(years) / len(years)) if targets else schedules

    def indicators_by_year(self, before: int, usual: Schedules) -> dict[int, dict[str, Floats]]:
        """Of the years that show the trend of mortality."""
        return {year: self._indicators_of(year, usual) for year in self._usual_years(before)}

    def net_gains(self, before: int, how_many: int) -> Floats:
        """By year and state: the gain beyond births and deaths per resident, known even where migrants are not."""
        years = self._observed(before)[-how_many:]
        gains = [
            self.people[year + 1] - self.people[year] - self._read("births", year) + self._read("deaths", year)
            for year in years
        ]
        return ratio(np.sum(gains, axis=(2, 3)), np.sum([self.people[year] for year in years], axis=(2, 3)))

    def fertility_rates(self, before: int, how_many: int) -> Floats:
        """Austria's total fertility rate, by year."""
        years = self._observed(before)[-how_many:]
        births = np.array([self._read("births", year)[:, 0].sum(axis=0) for year in years])
        women = np.array([self._exposure([year])[:, 0].sum(axis=0) for year in years])
        return np.asarray(ratio(births, women).sum(axis=1))

    def _usual_years(self, before: int) -> list[int]:
        observed = self._observed(before)
        return [year for year in observed if not self._years[year]["is_skipped"][0]][-_TREND_YEARS:] or observed

    def _observed(self, before: int) -> list[int]:
        return [
            year
            for year in self._years
            if year < before and year in self.people and year + 1 in self.people and self._read("deaths", year).any()
        ]

    def _read(self, column: str, year: int) -> Floats:
        return self._years[year][column].reshape(SHAPE)

    def _sum(self, column: str, years: list[int]) -> Floats:
        return np.asarray(np.sum([self._read(column, year) for year in years], axis=0))

    def _exposure(self, years: list[int]) -> Floats:
        return np.asarray(sum(self.people[year] + self.people[year + 1] for year in years)) / 2

    def _moves(self, before: int, how_many: int) -> tuple[Floats, Floats, Floats, Floats]:
        """Immigrants, rates of emigration and departure, and destinations; from the first years if none is earlier."""
        counted = [year for year in np.unique(self._migration["year"]).tolist() if year in self._observed(9999)]
        years = [year for year in counted if year < before][-how_many:] or counted[:how_many]
        # Without any count of migrants, only the model curve gives them ages.
        years = years or self._observed(before)[-how_many:]
        if tuple(years) not in self._patterns:
            self._patterns[tuple(years)] = self._flows_by_age(years)
        # The hundredth of a person keeps an age open that nobody has reached yet.
        people = self._exposure(years) + 0.01
        immigrants, emigrants, departures, arrivals = self._patterns[tuple(years)]
        # A flow that a state has not had yet keeps a trace, so that an assumption has something to scale.
        trace = 1e-12 * people * self._read("mobility", years[0])
        immigrants, emigrants = immigrants + trace, emigrants + trace
        return immigrants / len(years), emigrants / people, departures / people, ratio(arrivals, arrivals.sum(axis=0))

    def _flows_by_age(self, years: list[int]) -> Flows:
        """The workbooks give five age groups. The single ages come from the cohorts of the same years."""
        people = self._exposure(years) + 0.01
        start, end = (np.sum([self.people[year + later] for year in years], axis=0) for later in (0, 1))
        boys = self._years[years[0]]["male_birth_probability"][0]
        births = np.outer(self._sum("births", years).sum(axis=(1, 2)), [1 - boys, boys])
        smooth = Flows(*(self._by_age(flow, years, people * self._mobility(flow, years)) for flow in _FLOWS))
        return following_cohorts(smooth, net_migration(start, end, births, self._sum("deaths", years)))

    def _mobility(self, flow: str, years: list[int]) -> Floats:
        """Austria's own rates of migration, if a file counts them by single age. Else a model curve."""
        counted = self._sum(flow, years) if flow in ("immigration", "emigration") else np.zeros(SHAPE)
        if not counted.any():
            return self._read("mobility", years[0])
        return ratio(counted + 0.01, self._exposure(years).sum(axis=0) + 1)

    def _by_age(self, flow: str, years: list[int], seed: Floats) -> Floats:
        rows = self._migration.take((self._migration["flow"] == flow) & np.isin(self._migration["year"], years))
        if not len(rows):
            return np.zeros(SHAPE)
        sexes, classes = rows.take(rows["sex"] != "all"), rows.take(rows["sex"] == "all")
        starts, index = np.unique(classes["age_from"], return_inverse=True)
        by_sex = dense([sexes["state_code"] - 1, sexes["sex"] == "m"], sexes["persons"], SHAPE[:2])
        by_class = dense([classes["state_code"] - 1, index], classes["persons"], [SHAPE[0], len(starts)])
        return at_totals_by_class(seed, by_sex, by_class, starts)
