"""Every query of the report. Each names its region level, so that the finer levels are never computed."""

from collections.abc import Sequence

import pandas as pd

from gepoc_warehouse.reading.reader import Reader
from gepoc_warehouse.reading.upgrade import marts_of
from gepoc_warehouse.report.labels import FORECASTS, WORDS

MUNICIPALITIES = "municipalities_districts"
_MAIN_BREAKDOWNS = "(region_id <> 'AT')::int + (sex <> 'all')::int + (age_group <> 'all')::int <= 1"
# Takes the census year, whose flows lead to the first forecast population.
_PERIOD = "if(year < ?, 'observed', 'forecast') as period, min(year) as first_year, max(year) as last_year"


class Marts:
    """A mart that the database lacks reads as an empty frame."""

    def __init__(self, reader: Reader) -> None:
        self.reader, self.present = reader, marts_of(reader.connection)
        self.constants, self.method, self.is_synthetic = reader.constants, reader.method, reader.is_synthetic
        self.census_year: int = reader.constants["census_year"]
        self.scenario = reader.chosen.title
        self.provenance = [row for rows in reader.provenances.values() for row in rows.values()]
        self.has_counted_totals = any(row["basis"] != row["total_basis"] for row in self.provenance)
        regions = self._read(
            "regions",
            "region_id, name",
            f"where region_level in ('federalstates', 'districts', '{MUNICIPALITIES}') order by region_id",
        )
        self._names: dict[str, str] = dict(regions.itertuples(index=False))

    def _read(self, mart: str, columns: str, clauses: str = "", *parameters: object) -> pd.DataFrame:
        if mart not in self.present:
            return pd.DataFrame()
        return self.reader.connection.execute(f"select {columns} from {mart} {clauses}", parameters).df()

    def name(self, region_id: str) -> str:
        return "Whole country" if region_id == "AT" else self._names.get(region_id, region_id)

    def basis(self, mart: str, level: str = "country", column: str = "basis") -> dict[int, str]:
        """Each year of a mart: observed, estimated or forecast. `total_basis` says so of a region's total."""
        return {year: row[column] for year, row in self.reader.provenance(mart, level).items()}

    def kinds(self, mart: str, level: str = "country", column: str = "basis") -> dict[int, str]:
        """As `basis`, but only the official years are called a forecast."""
        rows = self.reader.provenance(mart, level).items()
        return {year: FORECASTS[row["forecast_by"]] if row[column] == "forecast" else row[column] for year, row in rows}

    def future_years(self) -> dict[str, list[int]]:
        """The years of the population, by who projected them."""
        return self.reader.chosen.future

    def whose_future(self) -> str:
        return " ".join(self.reader.chosen.authors(WORDS, self.is_synthetic))

    def past_years(self, mart: str, level: str = "country") -> list[int]:
        return sorted(year for year, basis in self.basis(mart, level).items() if basis != "forecast")

    def best_known_year(self, mart: str, level: str) -> int | None:
        """The last observed year, or else the last estimated one."""
        observed = [year for year, basis in self.basis(mart, level).items() if basis == "observed"]
        return max(observed or self.past_years(mart, level), default=None)

    def series(self, mart: str, value: str = "sum(persons)", where: str = "true") -> dict[int, float]:
        rows = self._read(
            mart, f"year, {value}::double", f"where region_level = 'country' and {where} group by year order by year"
        )
        return {int(year): value for year, value in rows.dropna().itertuples(index=False)}

    def by_age(self, mart: str, value: str, years: Sequence[int]) -> pd.DataFrame:
        listed = ", ".join(str(int(year)) for year in years) or "null"
        return self._read(
            mart,
            f"year, sex, age, {value} as value",
            f"where region_level = 'country' and year in ({listed}) order by all",
        )

    def borders(self, level: str) -> pd.DataFrame:
        return self._read("region_borders", "*", "where region_level = ? order by region_id", level)

    def municipal_totals(self, year: int) -> pd.Series:
        rows = self._read(
            "population",
            "region_id, sum(persons)::double as persons",
            "where region_level = ? and year = ? group by all",
            MUNICIPALITIES,
            year,
        )
        return pd.Series() if rows.empty else rows.set_index("region_id")["persons"]

    def district_population(self, year: int) -> pd.DataFrame:
        return self._read(
            "population",
            "region_id, sum(persons) as persons, sum(if(age >= 65, persons, 0)) as older",
            "where region_level = 'districts' and year = ? group by all having sum(persons) > 0",
            year,
        )

    def state_flows(self, year: int) -> pd.DataFrame:
        return self._read(
            "interregional_flows",
            "origin_id, destination_id, sum(persons) as persons",
            "where region_level = 'federalstates' and year = ? group by all",
            year,
        )

    def state_population(self) -> pd.DataFrame:
        return self._read(
            "population",
            "year, region_id, sum(persons)::double as persons",
            "where region_level in ('country', 'federalstates') group by all order by all",
        )

    def ages_of_movers(self, mart: str, state: str) -> pd.DataFrame:
        return self._read(
            mart,
            "age, sum(persons) / sum(sum(persons)) over () as share",
            "where region_level = 'federalstates' and region_id = ? and year < ? group by age order by age",
            state,
            self.census_year,
        )

    def validation_series(self) -> pd.DataFrame:
        return self._read(
            "validation_series",
            "*, (simulated - reference) / greatest(1, reference) as error",
            f"where {_MAIN_BREAKDOWNS} and destination_id = 'all' and reference is not null order by year",
        )

    def simulated_flows(self) -> pd.DataFrame:
        return self._read(
            "validation_series",
            "scenario, region_id, destination_id, sum(simulated) / greatest(1, sum(reference)) - 1 as error, "
            "min(year) as first_year, max(year) as last_year, bool_and(is_counted) as is_counted",
            "where scenario in ('SC2', 'SC3', 'SC4') and quantity = 'interregional_flows' and period = 'observed' "
            "and sex = 'all' and destination_id <> 'all' and reference is not null "
            "and is_counted = (select max(is_counted) from validation_series "
            "where quantity = 'interregional_flows' and period = 'observed') group by all order by all",
        )

    def validation_errors(self) -> pd.DataFrame:
        return self._read("validation_errors", "*", f"where {_MAIN_BREAKDOWNS} and e_min is not null")

    def errors_of_both_sexes(self) -> pd.DataFrame:
        return self._read(
            "validation_errors", "*", "where sex = 'all' and destination_id = 'all' and e_min is not null order by all"
        )

    def migration_adjustments(self) -> pd.DataFrame:
        return self._read(
            "migration_adjustments",
            f"flow, {_PERIOD}, "
            "sum(persons_before) as persons_before, sum(persons_after) as persons_after, "
            "sum(abs(persons_after - persons_before)) / nullif(sum(persons_before + persons_after), 0) as share_moved",
            "group by flow, period order by period desc, flow",
            self.census_year,
        )

    def emigration_alignment(self) -> pd.DataFrame:
        return self._read(
            "emigration_alignment",
            f"{_PERIOD}, "
            "min(factor) as lowest, max(factor) as highest, weighted_avg(factor - 1, persons) as net_change, "
            "weighted_avg(abs(factor - 1), persons) as mean_change",
            "join emigrants using (year, region_level, region_id, sex, age) where region_level = 'federalstates' "
            "group by period order by period desc",
            self.census_year,
        )

    def backtest_errors(self) -> pd.DataFrame:
        return self._read("backtest_errors", "*", "where region_id = 'AT' or age_group = 'all'")

    def backtest_forecast(self) -> pd.DataFrame:
        """Five and ten years ahead, and the last tested year."""
        last = "(select max(years_ahead) from backtest_forecast)"
        order = "years_ahead, size <> 'all', size <> 'under 1,000', size, forecast <> 'trend', forecast"
        return self._read("backtest_forecast", "*", f"where years_ahead in (5, 10, {last}) order by {order}")

    def backtest_population(self) -> pd.DataFrame:
        return self._read(
            "backtest_population",
            "*, persons / counted - 1 as error, counted between low and high as is_covered",
            "where counted > 0 order by all",
        )

    def fit_summary(self) -> pd.DataFrame:
        return self._read(
            "fit_diagnostics",
            "fit, count(*) as slices, count(*) filter (status = 'converged') as converged, "
            "count(*) filter (status = 'reconciled') as reconciled, "
            "max(iterations) as iterations, max(residual) as residual, max(abs(miss_before_scaling)) as miss",
            "group by fit order by fit",
        )

    def failed_fits(self) -> pd.DataFrame:
        return self._read(
            "fit_diagnostics", "*", "where coalesce(status, '') not in ('converged', 'reconciled') order by all"
        )

    def reconciled_fits(self) -> pd.DataFrame:
        return self._read("fit_diagnostics", "*", "where status = 'reconciled' order by all")

    def assumptions(self) -> pd.DataFrame:
        return self._read("assumptions", "indicator, region_id, year, value", "order by all")

    def scenario_population(self, scenario: str, level: str, where: str = "true") -> pd.DataFrame:
        return self._read(
            "population_by_scenario",
            "year, region_id, sum(persons) as persons",
            f"where scenario = ? and region_level = ? and {where} group by all order by all",
            scenario,
            level,
        )

    def age_groups(self, level: str, years: Sequence[int], group: str | None = None) -> pd.DataFrame:
        listed = ", ".join(str(int(year)) for year in years) or "null"
        return self._read(
            "population_by_age_group",
            "year, region_id, age_group, persons, low::double as low, high::double as high, basis",
            f"where scenario = $1 and region_level = $2 and year in ({listed}) and age_group = coalesce($3, age_group) "
            "order by all",
            self.reader.chosen.name,
            level,
            group,
        )

    def counted_age_groups(self) -> pd.DataFrame:
        """A file counts all municipalities or none, so the first one tells."""
        first = min((region for region in self._names if len(region) == 5), default="")
        clauses = "where scenario = ? and region_level = ? and region_id = ? and basis = 'counted'"
        return self._read(
            "population_by_age_group", "year, age_group", clauses, self.reader.chosen.name, MUNICIPALITIES, first
        )

    def source_files(self) -> pd.DataFrame:
        return self._read("source_files", "*", "order by source, file")
