"""Write a folder of results whole or not at all, and never over somebody's other files."""

import json
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from gepoc_sources.checksums import sha256_of, sha256_of_text
from gepoc_warehouse.drafts import draft_folder
from gepoc_warehouse.errors import UsageError


@contextmanager
def replacing_folder(directory: Path, names: Collection[str], own_files: Callable[[Path], set[str]]) -> Iterator[Path]:
    """Yield a draft folder, whose files replace those of an earlier result once the block has passed.

    `own_files` names the files of the earlier result; all others stay. `names` are checked before the work starts.
    """
    if directory.exists() and not directory.is_dir():
        raise UsageError(f"{directory} is a file; name a folder.")
    _require_room(directory, names, own_files(directory))

    is_new = not directory.exists()
    directory.mkdir(parents=True, exist_ok=True)
    try:
        with draft_folder(directory, names) as draft:
            yield draft
            written, earlier = files_in(draft), own_files(directory)  # again, since the work may have taken hours
            _require_room(directory, written, earlier)
            for name in written:
                (directory / name).parent.mkdir(parents=True, exist_ok=True)
            for name in earlier.difference(written):
                (directory / name).unlink()
            for name in written:
                (draft / name).replace(directory / name)
    except BaseException:
        if is_new and not any(directory.iterdir()):
            directory.rmdir()
        raise


def files_in(folder: Path) -> list[str]:
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())


def checksums_of(folder: Path) -> dict[str, str]:
    return {name: sha256_of(folder / name) for name in files_in(folder)}


def unchanged(folder: Path, checksums: Mapping[str, str]) -> set[str]:
    """The files that are still as they were written, line ends aside. One that was edited or swapped is the user's."""
    return {
        name
        for name, checksum in checksums.items()
        if (path := folder / name).is_file()
        and path.resolve().is_relative_to(folder.resolve())
        and (sha256_of(path) == checksum or any(sha256_of_text(path, end) == checksum for end in (b"\n", b"\r\n")))
    }


def recorded_files(folder: Path, record: str, key: str) -> set[str]:
    """The JSON file `record`, and those of the checksums under its `key` that are unchanged."""
    try:
        return {record, *unchanged(folder, dict(json.loads((folder / record).read_bytes())[key]))}
    except (OSError, ValueError, KeyError, TypeError):
        return set()


def require_free(path: Path) -> None:
    """An empty file, such as `mktemp` makes, holds nothing to lose."""
    if path.is_symlink() or (path.exists() and not (path.is_file() and path.stat().st_size == 0)):
        raise UsageError(
            f"{path} would be overwritten, and gepoc did not write it, or it was changed since. "
            "Move it away, or name another place."
        )


def _require_room(directory: Path, names: Iterable[str], earlier: set[str]) -> None:
    for name in names:
        if name not in earlier:
            require_free(directory / name)
