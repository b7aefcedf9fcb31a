"""A digest of everything that decides what the raw tables hold."""

import hashlib
from pathlib import Path

from gepoc_sources.checksums import sha256_of_text
from gepoc_sources.readers.catalogue import CATALOGUE_FILE
from gepoc_sources.readers.files import Inventory
from python_udfs import enums, names, project


def fingerprint(inventory: Inventory) -> str:
    readers = Path(__file__).parent
    rules = [
        *sorted((project.PROJECT_DIR / "seeds").glob("*.csv")),
        *sorted(readers.rglob("*.py")),
        *sorted((readers.parents[1] / "gepoc_places").glob("*.py")),
        CATALOGUE_FILE,
        *(Path(module.__file__ or "") for module in (enums, names, project)),
    ]
    entries = [(path.name, sha256_of_text(path)) for path in rules]
    entries += [(file.name, file.sha256) for file in inventory.files]
    return hashlib.sha256(repr((entries, inventory.problems, sorted(inventory.without))).encode()).hexdigest()
