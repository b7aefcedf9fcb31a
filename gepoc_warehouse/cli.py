"""The `gepoc` command. Exit status: 0 done, 1 bad data or a failed test, 2 wrong usage."""

import argparse
import signal
import sys
from collections.abc import Sequence
from importlib.metadata import version

from gepoc_warehouse.build import command as build
from gepoc_warehouse.check import command as check
from gepoc_warehouse.docs import command as docs
from gepoc_warehouse.errors import GepocError
from gepoc_warehouse.export import command as export
from gepoc_warehouse.fetch import command as fetch
from gepoc_warehouse.report import command as report
from gepoc_warehouse.sample import command as sample
from gepoc_warehouse.simulator import command as simulate

COMMANDS = {
    "fetch": fetch,
    "check": check,
    "build": build,
    "docs": docs,
    "export": export,
    "report": report,
    "sample": sample,
    "simulate": simulate,
}


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="gepoc", description="Austria's open population statistics as parameters of the GEPOC model."
    )
    parser.add_argument("--version", action="version", version=version("gepoc-warehouse"))
    subparsers = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, command in COMMANDS.items():
        command.add_arguments(subparsers.add_parser(name, help=command.__doc__, description=command.__doc__))

    options = parser.parse_args(arguments)
    if arguments is None:
        # Clean up after a `kill` as after Ctrl-C. A program that calls this keeps its own handlers.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        COMMANDS[options.command].run(options)
    except GepocError as error:
        print(error, file=sys.stderr)
        return error.exit_status
    except OSError as error:
        print(f"{error.filename or 'gepoc'}: {error.strerror or error}", file=sys.stderr)
        return 1
    except (KeyboardInterrupt, RuntimeError) as error:
        if isinstance(error, RuntimeError) and str(error) != "Query interrupted":  # how DuckDB reports Ctrl-C
            raise
        print("\nStopped.", file=sys.stderr)
        return 130
    return 0
