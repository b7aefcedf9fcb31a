"""Show the dbt documentation site, with the lineage from each source to the marts. It works offline."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from contextlib import suppress
from pathlib import Path

from gepoc_warehouse.docs.server import DEFAULT_PORT, open_server
from gepoc_warehouse.docs.site import generate_page, is_site
from gepoc_warehouse.options import add_database
from gepoc_warehouse.output_folder import replacing_folder

_DEFAULT_FOLDER = Path("gepoc-docs")
_PAGE = "index.html"


def add_arguments(parser: ArgumentParser) -> None:
    add_database(parser)
    parser.add_argument("--out", type=Path, metavar="DIR", help=f"keep the site as DIR/{_PAGE}")
    parser.add_argument("--port", type=_port, metavar="N", help=f"default: {DEFAULT_PORT}, or any free one")
    parser.add_argument("--no-serve", action="store_true", help=f"only write it (default DIR: {_DEFAULT_FOLDER})")


def run(options: Namespace) -> None:
    if options.no_serve:
        _generate_into(options.out or _DEFAULT_FOLDER, options.database)
        return
    # Opened first, so that a taken port is reported before the wait.
    with open_server(options.port) as server:
        server.page = _generate_into(options.out, options.database) if options.out else _generate(options.database)
        with suppress(KeyboardInterrupt):
            print(f"Serving the site at {server.address} until you press Ctrl-C.", flush=True)
            server.serve_forever()


def _generate(database: Path) -> bytes:
    if not database.exists():
        print(f"{database} does not exist, so the site lists only documented columns. `gepoc build` makes it.")
    print("Generating the site", flush=True)
    return generate_page(database if database.exists() else None)


def _generate_into(folder: Path, database: Path) -> bytes:
    with replacing_folder(folder, [_PAGE], _earlier_site) as draft:
        page = _generate(database)
        (draft / _PAGE).write_bytes(page)
    print(f"Wrote {folder / _PAGE}. It opens in a browser without a server.")
    return page


def _earlier_site(folder: Path) -> set[str]:
    return {_PAGE} if is_site(folder / _PAGE) else set()


def _port(text: str) -> int:
    if not (text.isdecimal() and int(text) <= 65535):
        raise ArgumentTypeError("must be a whole number up to 65535; 0 takes any free port")
    return int(text)
