"""The `gepoc` command. Exit status: 0 done, 1 bad data or a failed test, 2 wrong usage."""

import argparse
import ast
import signal
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.metadata import version
from pathlib import Path

from gepoc_warehouse.errors import GepocError, InterruptError, full_disk
from gepoc_warehouse.streams import forgiving_streams
from python_udfs.garbage import collect_garbage_rarely

# Each command's package. Its command.py has a docstring for the help, `add_arguments` and `run`.
COMMANDS = {
    "fetch": "fetch",
    "check": "check",
    "build": "build",
    "project": "project",
    "place": "place",
    "table": "table",
    "site": "site",
    "assumptions": "assumptions",
    "docs": "docs",
    "export": "export",
    "report": "report",
    "sample": "sample",
    "simulate": "simulator",
}


def main(arguments: Sequence[str] | None = None) -> int:
    with forgiving_streams():
        try:
            _run(arguments)
        except (KeyboardInterrupt, Exception) as error:
            failure = _explained(error)
            if failure is None:
                raise
            print(failure, file=sys.stderr)
            return failure.exit_status
    return 0


def _run(arguments: Sequence[str] | None) -> None:
    try:
        options = _parse(sys.argv[1:] if arguments is None else arguments)
        if arguments is None:
            # Clean up after a `kill` as after Ctrl-C. A program that calls this keeps its own handlers.
            signal.signal(signal.SIGTERM, signal.default_int_handler)
            collect_garbage_rarely()
        _run_command(options)
    finally:
        sys.stdout.flush()  # while a failure can still be reported


def _run_command(options: argparse.Namespace) -> None:
    try:
        options.run(options)
    except GepocError as error:
        if getattr(options, "raw", None):
            from gepoc_warehouse.suggestions import with_folder  # loads DuckDB

            error.args = (with_folder(str(error), options.raw, getattr(options, "database", None)),)
        raise


def _explained(error: BaseException) -> GepocError | None:
    """Nothing for a fault of our own, whose traceback is needed."""
    if isinstance(error, KeyboardInterrupt) or str(error) == "Query interrupted":  # how DuckDB reports Ctrl-C
        return InterruptError("\nStopped.")
    if isinstance(error, OSError):
        return full_disk(error) or GepocError(f"{error.filename or 'gepoc'}: {error.strerror or error}")
    return full_disk(error) or (error if isinstance(error, GepocError) else None)


def _parse(arguments: Sequence[str]) -> argparse.Namespace:
    """Imports only the chosen command, because the libraries of all of them take seconds to load."""
    parser = argparse.ArgumentParser(
        prog="gepoc", description="Austria's open population statistics as parameters of the GEPOC model."
    )
    parser.add_argument("--version", action="version", version=version("gepoc-warehouse"))
    subparsers = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    chosen = next((word for word in arguments if not word.startswith("-")), None)
    for name, package in COMMANDS.items():
        purpose = ast.get_docstring(ast.parse((Path(__file__).parent / package / "command.py").read_bytes()))
        subparser = subparsers.add_parser(name, help=purpose, description=purpose)
        if name == chosen:
            command = import_module(f"gepoc_warehouse.{package}.command")
            command.add_arguments(subparser)
            subparser.set_defaults(run=command.run)
    return parser.parse_args(arguments)
