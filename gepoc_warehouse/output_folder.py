"""Write a folder of results whole or not at all, and never over somebody's other files."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from gepoc_warehouse.errors import UsageError


@contextmanager
def replacing_folder(directory: Path, marker: str, is_ours: Callable[[str], bool]) -> Iterator[Path]:
    """Yield a draft folder, whose files replace those of an earlier result once the block has passed.

    An earlier result is known by its `marker` file, and `is_ours` tells its files by name. Other files stay.
    """
    if directory.exists() and not directory.is_dir():
        raise UsageError(f"{directory} is a file; name a folder.")
    earlier = [path for path in directory.glob("*") if is_ours(path.name)]
    if earlier and not (directory / marker).exists():
        raise UsageError(f"{earlier[0]} would be overwritten, and gepoc did not write it. Name another folder.")

    is_new = not directory.exists()
    directory.mkdir(parents=True, exist_ok=True)
    try:
        with TemporaryDirectory(prefix=".draft-", dir=directory) as draft:
            yield Path(draft)
            for path in earlier:
                if not (Path(draft) / path.name).exists():
                    path.unlink()
            for path in sorted(Path(draft).iterdir(), key=lambda path: path.name != marker):
                path.replace(directory / path.name)
    except BaseException:
        if is_new and not any(directory.iterdir()):
            directory.rmdir()
        raise
