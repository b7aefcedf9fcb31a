"""Write a synthetic raw folder in the publishers' formats."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from gepoc_sources.sample import DEFAULT_SEED, SIZES
from gepoc_warehouse.options import seed
from gepoc_warehouse.sample.folder import replace_sample


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("directory", type=Path, metavar="DIR", help="a new or empty folder, or an earlier sample")
    parser.add_argument("--size", choices=list(SIZES), default="small")
    parser.add_argument("--seed", type=seed, default=DEFAULT_SEED, metavar="N")


def run(options: Namespace) -> None:
    if attic := replace_sample(options.directory, options.size, options.seed):
        print(f"Moved the earlier sample to {attic}. Delete that folder unless you had changed one of its files.")
    print(f"Wrote a synthetic raw folder to {options.directory}. It says nothing about Austria.")
