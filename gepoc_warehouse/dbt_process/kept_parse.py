"""dbt's parse of the project, kept in the user's cache folder. It saves each run a quarter of a minute."""

import hashlib
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from platformdirs import user_cache_path

from gepoc_warehouse.bookkeeping.release import this_release

_MOST_KEPT = 12


@contextmanager
def kept_parse(target: Path, *shape: object) -> Iterator[None]:
    """Lend dbt the parse that an earlier run of the same `shape` left. Without a cache, dbt only takes longer."""
    key = hashlib.sha256(repr((this_release(), shape)).encode()).hexdigest()[:24]
    kept, lent = user_cache_path("gepoc") / f"{key}.msgpack", target / "partial_parse.msgpack"
    target.mkdir(exist_ok=True)
    with suppress(OSError):
        shutil.copyfile(kept, lent)
    yield
    with suppress(OSError):
        kept.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(lent, kept.with_name(uuid.uuid4().hex)).replace(kept)
        for old in sorted(kept.parent.iterdir(), key=lambda path: path.stat().st_mtime)[:-_MOST_KEPT]:
            old.unlink()
