"""Download the published files, and say which must be downloaded by hand."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path

from gepoc_sources.raw_folder import DEFAULT_RAW_DIR
from gepoc_warehouse.errors import GepocError
from gepoc_warehouse.fetch.catalogue import is_web_address, load_catalogue
from gepoc_warehouse.fetch.client import DEFAULT_TIMEOUT
from gepoc_warehouse.fetch.run import fetch
from gepoc_warehouse.options import add_raw

MAX_TIMEOUT = 3600


def add_arguments(parser: ArgumentParser) -> None:
    add_raw(parser)
    parser.add_argument("--mirror", type=_mirror, metavar="URL", help="ask only this server, for the same paths")
    parser.add_argument("--catalogue", type=Path, metavar="FILE", help="a TOML file of changes to the sources")
    parser.add_argument(
        "--timeout",
        type=seconds,
        default=DEFAULT_TIMEOUT,
        metavar="SECONDS",
        help=f"how long a server may stay silent (default: {DEFAULT_TIMEOUT:g})",
    )


def run(options: Namespace) -> None:
    outcomes = fetch(load_catalogue(options.catalogue), options.raw or DEFAULT_RAW_DIR, options.mirror, options.timeout)
    # A mirror that was set up for the first release lacks the newer sources, and must not fail a script.
    outcomes = [outcome for outcome in outcomes if not outcome.entry.may_fail]
    if failed := [outcome.entry for outcome in outcomes if outcome.failures]:
        names = ", ".join(entry.name for entry in failed)
        advice = "Run it again, or download them by hand as above."
        if not any(entry.required for entry in failed):
            advice += " They are all optional, so `gepoc build` can run without them."
        raise GepocError(f"Not fetched in full: {names}. {advice}")


def _mirror(text: str) -> str:
    if not is_web_address(text) or "?" in text or "#" in text:
        raise ArgumentTypeError("must be an address such as http://localhost:8000")
    return text


def seconds(text: str) -> float:
    if not 0 < float(text) <= MAX_TIMEOUT:
        raise ArgumentTypeError(f"must be above 0 and at most {MAX_TIMEOUT}")
    return float(text)
