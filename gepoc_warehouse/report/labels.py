"""The words and number formats of the report."""

import pandas as pd

SCENARIOS = {
    "SC1": "no internal migration",
    "SC2": "full regional",
    "SC3": "biregional",
    "SC4": "interregional",
    "SC5": "SC2 to the horizon",
    "SC6": "monthly steps",
    "SC7": "one agent for ten people",
    "SC2_unaligned": "SC2 without the alignment",
    "SC5_unaligned": "SC5 without the alignment",
}
QUANTITIES = {
    "population": "Population",
    "births": "Births",
    "deaths": "Deaths",
    "emigrants": "Emigrants",
    "internal_emigrants": "Internal moves by origin",
    "internal_immigrants": "Internal moves by destination",
    "internal_departures": "Departures to other states",
    "internal_arrivals": "Arrivals from other states",
    "interregional_flows": "Flows from state to state",
}
FLOWS = {
    "emigration": "Emigrants",
    "immigration": "Immigrants",
    "internal_emigration": QUANTITIES["internal_emigrants"],
    "internal_immigration": QUANTITIES["internal_immigrants"],
}
FITS = {
    "births": "Forecast births by age",
    "deaths": "Forecast deaths by age",
    "births_backtest": "Backtest of births, paper's method",
    "deaths_backtest": "Backtest of deaths, paper's method",
    "births_backtest_refined": "Backtest of births, refined method",
    "deaths_backtest_refined": "Backtest of deaths, refined method",
    "emigration": "Emigrants by state and age",
    "immigration": "Immigrants by state and age",
    "internal_immigrants": "Internal moves by destination and age",
    "internal_migrants": "Internal moves by origin, destination and age",
    "interregional_flows": "Flows from state to state",
    "movers_by_origin": "Ages of movers, by origin",
    "movers_by_destination": "Ages of movers, by destination",
    "refined_cohorts": "Migration balanced with the states' cohorts",
    "refined_district_cohorts": "Moves balanced with the districts' cohorts",
    "refined_municipalities": "Municipalities' cohorts, fitted to their totals",
    "refined_immigration": "Immigrants, fitted to the municipalities' counts",
    "refined_emigration": "Emigrants, fitted to the municipalities' counts",
    "refined_flows": "Flows between regions, refitted to the balanced moves",
}
# What a future year is called, by `provenance.forecast_by`.
FORECASTS = {"official": "forecast", "own_scenario": "own scenario", "continuation": "continuation"}
INDICATORS = {
    "total_fertility_rate": "Total fertility rate",
    "mean_age_at_childbearing": "Mean age at childbearing",
    "life_expectancy_men": "Life expectancy of men",
    "life_expectancy_women": "Life expectancy of women",
    "net_migration": "Net migration",
    "immigrants": "Immigrants",
    "emigrants": "Emigrants",
}
# The usual abbreviations, for legends.
STATES = dict(
    zip(
        (f"AT-{code}" for code in range(1, 10)),
        ("Bgld", "Ktn", "NÖ", "OÖ", "Sbg", "Stmk", "Tirol", "Vbg", "Wien"),
        strict=True,
    )
)
SEXES = {"f": "Female", "m": "Male", "all": "Both"}
MINUS = "\N{MINUS SIGN}"


def signed_percent(fraction: float) -> str:
    """Without the per cent sign, and with fewer decimals the larger it is."""
    percent = 100 * fraction
    decimals = 2 if abs(percent) < 9.995 else 1 if abs(percent) < 99.95 else 0
    return f"{percent:+,.{decimals}f}".replace("-", MINUS) if round(percent, decimals) else "0.00"


def error_range(e_min: float, e_max: float) -> str:
    return f"{signed_percent(e_min)} to {signed_percent(e_max)}"


def year_span(first: int, last: int) -> str:
    return str(first) if first == last else f"{first}-{last}"


def number(value: float | None, style: str = ",.0f") -> str:
    return "" if value is None or pd.isna(value) else format(value, style)


def first_age(age_group: str) -> int:
    """Sorts age groups, with `all` first."""
    start = age_group.rstrip("+").split("-")[0]
    return int(start) if start.isdecimal() else -1
