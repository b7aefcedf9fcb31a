"""Say what each raw file is, what is missing or wrong, and what a build would cover."""

import os
from argparse import ArgumentParser, Namespace

from gepoc_sources.raw_folder import DEFAULT_RAW_DIR, holds_files
from gepoc_sources.readers.files import take_inventory
from gepoc_sources.readers.folder import survey_inventory, tables_of
from gepoc_warehouse.check.description import describe_folder
from gepoc_warehouse.check.scenarios import try_own_scenarios
from gepoc_warehouse.errors import GepocError, UsageError
from gepoc_warehouse.options import add_raw, add_without, sources_left_out
from gepoc_warehouse.suggestions import with_folder


def add_arguments(parser: ArgumentParser) -> None:
    add_raw(parser)
    add_without(parser)


def run(options: Namespace) -> None:
    without = sources_left_out(options)
    if options.raw is None and not holds_files(DEFAULT_RAW_DIR):
        print(f"{DEFAULT_RAW_DIR} holds no file, so a build would use the synthetic sample.")
        print("Run `gepoc fetch` for Austria's data, or name a folder with --raw.")
        return
    folder = options.raw or DEFAULT_RAW_DIR
    if not os.path.isdir(folder):  # noqa: PTH112 - Path.is_dir raises when access is denied
        raise UsageError(f"There is no folder {folder}.")
    print(f"Reading {folder}", flush=True)
    inventory = take_inventory(folder, without)
    survey = survey_inventory(inventory)
    print(f"\n{with_folder(describe_folder(survey), folder)}\n", flush=True)
    if survey.problems:
        raise GepocError(str(survey.refusal()))
    print(*try_own_scenarios(tables_of(survey, inventory)), "No problems found in the files.", sep="\n")
