"""Write a synthetic raw folder in the publishers' formats."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from gepoc_warehouse.commands.options import seed
from gepoc_warehouse.errors import UsageError
from python_udfs.project import is_synthetic_marker
from python_udfs.raw_folder import holds_files
from python_udfs.sample import DEFAULT_SEED, SIZES, write_sample


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("directory", type=Path, metavar="DIR", help="a new or empty folder")
    parser.add_argument("--size", choices=list(SIZES), default="small")
    parser.add_argument("--seed", type=seed, default=DEFAULT_SEED, metavar="N")


def run(options: Namespace) -> None:
    # The sample has the publishers' file names, and would overwrite downloads.
    is_sample = any(is_synthetic_marker(path.name) for path in options.directory.glob("*"))
    if holds_files(options.directory) and not is_sample:
        raise UsageError(f"{options.directory} holds other files. Real and synthetic data never share a folder.")
    options.directory.mkdir(parents=True, exist_ok=True)
    write_sample(options.directory, size=options.size, seed=options.seed)
    print(f"Wrote a synthetic raw folder to {options.directory}. It says nothing about Austria.")
