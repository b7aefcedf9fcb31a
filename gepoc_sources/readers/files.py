"""Find the files under the raw folder."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePath

from gepoc_sources.checksums import sha256_of
from gepoc_sources.readers.limits import byte_limit
from gepoc_sources.readers.problems import WHOLE_FILE, Problem, refusal


@dataclass(frozen=True)
class RawFile:
    path: Path
    name: str  # relative to the raw folder
    sha256: str
    size: int


@dataclass(frozen=True)
class Inventory:
    directory: Path
    files: list[RawFile]
    problems: list[Problem]
    without: frozenset[str] = frozenset()  # the sources to leave out


def is_litter(name: str) -> bool:
    """Hidden files, office lock files, and what macOS adds to archives."""
    return name.startswith((".", "~$")) or name == "__MACOSX"


def take_inventory(directory: Path, without: frozenset[str] = frozenset()) -> Inventory:
    """List and hash every file, the shortest name first: an original before its "name (1)" copy."""
    if not os.path.isdir(directory):  # noqa: PTH112 - Path.is_dir raises when access is denied
        raise refusal(_printable(directory), "raw folder", "there is no such folder")
    files = []
    problems: list[Problem] = []
    for path in walk(directory, problems):
        name = _printable(path.relative_to(directory))
        try:
            if path.exists() and not path.is_file():
                continue  # opening a pipe would block
            size = path.stat().st_size
            # A file over the limit is never read, so it is not worth the wait.
            files.append(RawFile(path, name, sha256_of(path) if size <= byte_limit(name) else f"{size} bytes", size))
        except OSError as error:
            problems.append(Problem(name, WHOLE_FILE, f"cannot be opened: {error.strerror}"))
    return Inventory(directory, sorted(files, key=lambda file: (len(file.name), file.name)), problems, without)


def walk(directory: Path, problems: list[Problem]) -> Iterator[Path]:
    def report(error: OSError) -> None:
        name = _printable(Path(error.filename).relative_to(directory))
        problems.append(Problem(name, "folder", f"cannot be opened: {error.strerror}"))

    visited = set()
    for folder, subfolders, names in os.walk(directory, onerror=report, followlinks=True):
        target = Path(folder).resolve()
        if target in visited:  # links can form a loop
            subfolders.clear()
            continue
        visited.add(target)
        subfolders[:] = sorted(name for name in subfolders if not is_litter(name))
        yield from (Path(folder, name) for name in sorted(names) if not is_litter(name))


def _printable(path: PurePath) -> str:
    return os.fsencode(path.as_posix()).decode("utf-8", errors="backslashreplace")
