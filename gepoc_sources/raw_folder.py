"""Which raw folder a build reads: the named one, `data/raw`, or else the synthetic sample."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

DEFAULT_RAW_DIR = Path("data/raw")


@contextmanager
def open_raw_folder(named: Path | None) -> Iterator[Path]:
    """The sample goes to a temporary folder, so it can never mix with downloaded files."""
    if named is not None or holds_files(DEFAULT_RAW_DIR):
        yield named or DEFAULT_RAW_DIR
    else:
        from gepoc_sources.sample import write_sample  # slow to load, and seldom needed

        with TemporaryDirectory(prefix="gepoc-sample-") as folder:
            write_sample(Path(folder))
            yield Path(folder)


def holds_files(folder: Path) -> bool:
    """Hidden files and folders, such as `.gitkeep` or a draft, do not count; a link does, wherever it leads."""
    paths = (path for path in folder.rglob("*") if path.is_symlink() or not path.is_dir())
    return any(not any(part.startswith(".") for part in path.relative_to(folder).parts) for path in paths)
