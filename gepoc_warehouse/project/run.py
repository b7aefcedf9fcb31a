"""Project scenarios in a copy of a warehouse, and put that in place only if all passed."""

from collections.abc import Collection, Sequence
from pathlib import Path

import duckdb

from gepoc_sources.raw_folder import DEFAULT_RAW_DIR, holds_files
from gepoc_sources.readers import RawDataError
from gepoc_sources.readers.sources.assumptions import SOURCE
from gepoc_warehouse.bookkeeping.dbt_run import BY_SCENARIO
from gepoc_warehouse.bookkeeping.relation_record import sort_out
from gepoc_warehouse.bookkeeping.variables import VariableError, check_against_files
from gepoc_warehouse.build.draft import draft_of
from gepoc_warehouse.build.models import build_and_test
from gepoc_warehouse.database import connect
from gepoc_warehouse.errors import GepocError
from gepoc_warehouse.project.assumptions import edited_scenarios, land_assumptions
from gepoc_warehouse.project.held import Held, WholeBuildNeededError, read_held
from gepoc_warehouse.project.reading import Assumed, read_assumptions
from python_udfs.names import TREND, official_variant, scenario_named, suggestion

# Under GEPOC_KEEP_PROJECTED, a method's table of this name computes only the scenarios that it lacks.
_KEPT_TABLE = "int_future_by_place"


def project(asked: Sequence[str], raw_dir: Path | None, database: Path) -> tuple[list[str], bool]:
    """Returns the scenarios that were new or had changed, and if the own regions had. Else the file is not touched."""
    folder = raw_dir or (DEFAULT_RAW_DIR if holds_files(DEFAULT_RAW_DIR) else None)
    with connect(database) as connection:
        held = read_held(connection, database)
        try:
            assumed = read_assumptions(folder, held, connection) if folder else None
        except RawDataError as error:
            raise GepocError(str(error)) from None

    edited = edited_scenarios(held, assumed) if assumed else set()
    if held.chosen in edited:
        raise WholeBuildNeededError(
            f'the assumptions of "{held.chosen}" have changed or are gone, and every mart follows that scenario'
        )
    # Nothing records how a scenario's base once was, so it cannot stay behind when that is renewed.
    following = sorted(edited & {row.scenario for row in held.assumptions if row.based_on or row.region_code > 9})
    own = {row.scenario for row in assumed.rows} if assumed else set()
    names = list(dict.fromkeys([*_resolve(asked, held, assumed), *filter(own.__contains__, following)]))
    for notice in assumed.notices if assumed else []:
        print(notice)
    for name in sorted(edited.difference(names)):
        print(f'The scenario "{name}" stays as it was projected, though its assumptions have changed or are gone.')
    due = [name for name in names if name in edited or name not in (held.chosen, *held.further)]
    has_other_regions = assumed is not None and assumed.regions != held.regions
    if due or has_other_regions:
        try:
            _project(due, held, assumed, edited.difference(due), database)
        except (VariableError, duckdb.Error) as error:
            raise GepocError(f"{error}\n{database} was left as it was.") from error
    return due, has_other_regions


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


def _project(due: list[str], held: Held, assumed: Assumed | None, kept: Collection[str], database: Path) -> None:
    variables = held.variables | {"further_scenarios": sorted({*held.further, *due})}
    print(f"Projecting {', '.join(due)}" if due else "Summing your own regions", flush=True)
    with draft_of(database, as_copy=True) as draft:
        with duckdb.connect(draft) as connection:
            if read_held(connection, database) != held:
                raise GepocError(f"{database} was built again in the meantime. Run this command once more.")
            if assumed:
                land_assumptions(connection, held, assumed, kept)
            check_against_files(variables, connection)
            for table in sort_out(connection)[0]:
                if table.kind == "table" and table.name.startswith(_KEPT_TABLE):
                    connection.execute(f"delete from {table} where list_contains(?, scenario)", [due])
        environment = {"GEPOC_RAW_DIR": "", "GEPOC_WITHOUT": ",".join(held.left_out), "GEPOC_KEEP_PROJECTED": "1"}
        try:
            build_and_test(draft, variables, environment, None, ["--select", f"tag:{BY_SCENARIO}", "source_files"])
        except GepocError as error:
            raise GepocError(f"{error}\n{database} was left as it was.") from error
