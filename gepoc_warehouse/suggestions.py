"""A command that we suggest must work on the raw folder and the database that the user named."""

import re
import shlex
import shutil
import sys
from pathlib import Path

from gepoc_sources.raw_folder import DEFAULT_RAW_DIR
from gepoc_warehouse.options import default_database, named_raw

_QUOTED_COMMAND = re.compile(r"`gepoc (fetch|check|build|project)\b([^`]*)`")


def command_line(database: Path, command: str, *arguments: str, raw: Path | None = None) -> str:
    """Whoever has not activated the environment called `.venv/bin/gepoc`, and must do so again."""
    called = Path(sys.argv[0]).absolute()
    needs_path = called.stem == "gepoc" and called.parent.is_relative_to(Path.cwd()) and not shutil.which("gepoc")
    program = str(called.relative_to(Path.cwd())) if needs_path else "gepoc"
    return shlex.join([program, command, *arguments, *_options(raw, database)])


def with_folder(text: str, raw: Path | None, database: Path | None = None) -> str:
    """Complete each command in backticks that reads the raw folder."""

    def completed(match: re.Match[str]) -> str:
        options = _options(raw, database if match[1] in ("build", "project") else None)
        return f"{match[0][:-1]} {shlex.join(options)}`" if options and "--raw" not in match[2] else match[0]

    return _QUOTED_COMMAND.sub(completed, text)


def _options(raw: Path | None, database: Path | None) -> list[str]:
    named = [("--raw", raw, named_raw() or DEFAULT_RAW_DIR), ("--database", database, default_database())]
    return [
        word for flag, path, usual in named if path and path.resolve() != usual.resolve() for word in (flag, str(path))
    ]
