"""Project scenarios in a copy of a warehouse, and put that in place only if all passed."""

import os
from collections.abc import Sequence
from functools import partial
from pathlib import Path

import duckdb

from gepoc_sources.raw_folder import DEFAULT_RAW_DIR, holds_files
from gepoc_sources.readers import RawDataError
from gepoc_sources.readers.sources.assumptions import SOURCE
from gepoc_warehouse.bookkeeping.dbt_run import BY_SCENARIO
from gepoc_warehouse.bookkeeping.scenarios import Resolver
from gepoc_warehouse.bookkeeping.variables import VariableError, check_against_files
from gepoc_warehouse.build.draft import draft_of
from gepoc_warehouse.build.models import build_and_test
from gepoc_warehouse.database import connect
from gepoc_warehouse.errors import GepocError
from gepoc_warehouse.project.assumptions import land_assumptions
from gepoc_warehouse.project.held import Held, WholeBuildNeededError, read_held
from gepoc_warehouse.project.plan import Plan, plan_of
from gepoc_warehouse.project.reading import Assumed, read_assumptions
from python_udfs.names import TREND, official_variant, scenario_named, suggestion

# The views stay as they are, but their tests run.
_STEPS = (*(f"config.materialized:{kind}" for kind in ("table", "by_scenario", "table_function")), "resource_type:test")
_SELECTION = ["--select", "source_files", *(f"tag:{BY_SCENARIO},{steps}" for steps in _STEPS)]
_OF_COUNTS = ["projection_rates", "trend_assumptions"]
_OF_OWN_REGIONS = ["int_group_members", "int_area_members", "int_area_municipalities", "region_groups"]


def project(
    asked: Sequence[str], raw_dir: Path | None, database: Path, memory_limit: str | None = None
) -> tuple[list[str], bool]:
    """Returns the scenarios that were new or had changed, and if the own regions had."""
    folder = raw_dir or (DEFAULT_RAW_DIR if holds_files(DEFAULT_RAW_DIR) else None)
    with connect(database) as connection:
        held = read_held(connection, database)
        try:
            assumed = read_assumptions(folder, held, connection) if folder else None
        except RawDataError as error:
            raise GepocError(str(error)) from None
        resolver = Resolver(connection, rows=assumed.rows) if assumed else None
    plan = plan_of(_resolve(asked, held, assumed), held.scenarios, resolver)
    for notice in [*assumed.notices, *assumed.files_left_out] if assumed else []:
        print(notice)
    for name in plan.left_behind:
        print(f'The scenario "{name}" stays as it was projected, though its assumptions have changed or are gone.')
    has_other_regions = assumed is not None and assumed.regions != held.regions
    if plan.due or has_other_regions or (assumed and _has_other_words(held, assumed, plan)):
        try:
            _project(plan, held, assumed, database, memory_limit)
        except (VariableError, duckdb.Error) as error:
            raise GepocError(f"{error}\n{database} was left as it was.") from error
    return plan.due, has_other_regions


def _has_other_words(held: Held, assumed: Assumed, plan: Plan) -> bool:
    before, now = ({row.scenario: (row.title, row.note) for row in rows} for rows in (held.assumptions, assumed.rows))
    return any(before.get(name) != now.get(name) for name in held.scenarios if name not in plan.left_behind)


def _resolve(asked: Sequence[str], held: Held, assumed: Assumed | None) -> list[str]:
    """The names as the marts spell them."""
    own = sorted({row.scenario for row in assumed.rows}) if assumed else []
    names = list(map(scenario_named, asked)) or own
    unknown = [name for name in names if not official_variant(name) and name not in (TREND, *own)]
    if not unknown and (names or (assumed and (assumed.regions or held.regions))):
        return list(dict.fromkeys(names))
    lack = f'There is no scenario "{unknown[0]}"' if unknown else "There is no scenario of your own"
    if SOURCE.name in held.left_out:
        raise WholeBuildNeededError(f"the database was built with `--without {SOURCE.name}`")
    if assumed is None:
        raise GepocError(f"{lack}, since {DEFAULT_RAW_DIR} holds no files. Name the raw folder with --raw.")
    advice = suggestion(unknown[0], own) if own else " Start one with `gepoc assumptions FILE`."
    official = "The built-in scenario trend can be named too, or an official variant such as growth."
    raise GepocError("\n".join([f"{lack} in the raw folder.{advice} {official}", *assumed.files_left_out]))


def _project(plan: Plan, held: Held, assumed: Assumed | None, database: Path, memory_limit: str | None) -> None:
    _, *further = held.scenarios
    variables = held.variables | {"further_scenarios": sorted({*further, *plan.due})}
    kept = held.scenarios.keys() - plan.due
    print(f"Projecting {', '.join(plan.due)}" if plan.due else "Renewing your own regions and titles", flush=True)

    def land(draft: Path) -> None:
        with duckdb.connect(draft) as connection:
            if read_held(connection, database) != held:
                raise GepocError(f"{database} was built again in the meantime. Run this command once more.")
            if assumed:
                land_assumptions(connection, held, assumed, plan.left_behind)
            check_against_files(variables, connection, kept)

    environment = {"GEPOC_RAW_DIR": "", "GEPOC_WITHOUT": ",".join(held.left_out)}
    if len(plan.due) <= 1:  # workers would take longer to start than they save
        environment["GEPOC_WORKERS"] = os.environ.get("GEPOC_WORKERS") or "0"
    unchanged = _OF_COUNTS if assumed and assumed.regions != held.regions else _OF_COUNTS + _OF_OWN_REGIONS
    selection = [*_SELECTION, "--exclude", *unchanged]
    with draft_of(database, as_copy=True) as draft:
        try:
            build_and_test(draft, variables, environment, memory_limit, selection, kept, partial(land, draft))
        except GepocError as error:
            raise GepocError(f"{error}\n{database} was left as it was.") from error
