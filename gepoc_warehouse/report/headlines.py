"""The figures of the summary."""

from dataclasses import dataclass

import pandas as pd

from gepoc_warehouse.report.labels import year_span
from gepoc_warehouse.report.queries import Marts


@dataclass(frozen=True)
class Agreement:
    """A scenario's largest errors in population, whatever their sign."""

    scenario: str
    period: str
    years: str
    country: float
    state: float
    state_name: str
    is_counted: bool


def headlines(marts: Marts) -> list[tuple[str, str]]:
    figures = []
    for mart, value, where, style, label in (
        ("population", "sum(persons)", "true", ",.0f", "people on 1 January"),
        ("fertility_indicators", "max(total_fertility_rate)", "true", ".2f", "children per woman in"),
        (
            "life_tables",
            "max(life_expectancy)",
            "age = 0 and sex = 'f'",
            ".1f",
            "female life expectancy at birth,",
        ),
        (
            "life_tables",
            "max(life_expectancy)",
            "age = 0 and sex = 'm'",
            ".1f",
            "male life expectancy at birth,",
        ),
    ):
        for year in marts.past_years(mart)[-1:]:
            if found := marts.series(mart, value, f"{where} and year = {year}"):
                figures.append((format(found[year], style), f"{label} {year}"))
    return figures


def agreements(marts: Marts, errors: pd.DataFrame) -> list[Agreement]:
    if errors.empty:
        return []
    totals = errors[(errors["quantity"] == "population") & (errors["sex"] == "all") & (errors["age_group"] == "all")]
    totals = totals.assign(largest=totals[["e_min", "e_max"]].abs().max(axis=1))
    found = []
    for period in ("observed", "forecast"):
        for scenario in ("SC2", "SC2_unaligned", "SC1"):
            rows = totals[(totals["period"] == period) & (totals["scenario"] == scenario)]
            country, states = rows[rows["region_id"] == "AT"], rows[rows["region_id"] != "AT"]
            if country.empty or states.empty:
                continue
            worst = states.sort_values("largest").iloc[-1]
            found.append(
                Agreement(
                    scenario,
                    period,
                    years=year_span(rows["first_year"].min(), rows["last_year"].max()),
                    country=country["largest"].max(),
                    state=worst["largest"],
                    state_name=marts.name(worst["region_id"]),
                    is_counted=bool(rows["is_counted"].all()),
                )
            )
    return found
