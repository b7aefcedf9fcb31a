"""What each `target_residents` takes, in a sentence."""

from collections.abc import Collection

from duckdb import DuckDBPyConnection

_TARGETS = """
    select
        scenario, title, (select min(name) from regions where region_id = region_code::varchar), region_code,
        target_year, target_residents, residents, sum(dwellings), min(year)
    from intermediate.int_housing_found join scenarios using (scenario)
    group by all order by scenario, region_code, target_year
"""


def answers_to_targets(connection: DuckDBPyConnection, scenarios: Collection[str] = ()) -> list[str]:
    """Of all scenarios, unless some are named. The database was built with the refined method."""
    answers, building = [], set()
    for scenario, title, name, code, year, wanted, reached, dwellings, first in connection.execute(_TARGETS).fetchall():
        if scenarios and scenario not in scenarios:
            continue
        place, aim = f'In the scenario "{title}", {name} ({code})', f"{wanted:,.0f} people on 1 January {year}"
        kind = "further" if (scenario, code) in building else "extra"
        if dwellings:
            building.add((scenario, code))
            answers.append(
                f"{place} needs {_dwellings(dwellings, kind)} to have {aim}: {_pace(dwellings, first, year)}. "
                "That is on top of the building that its trend implies, and of any that you have planned."
            )
        else:
            answers.append(f"{place} needs no {kind} dwellings to have {aim}. It gets to {reached:,.0f} without them.")
    return answers


def _dwellings(number: float, kind: str) -> str:
    return f"about {number:,.0f} {kind} dwellings" if number >= 1.5 else f"one {kind} dwelling"


def _pace(dwellings: float, first: int, target_year: int) -> str:
    if first == target_year - 1:
        return f"all in {first}"
    yearly = dwellings / (target_year - first)
    return f"{f'about {yearly:,.0f}' if yearly >= 1 else 'less than one'} a year from {first} to {target_year - 1}"
