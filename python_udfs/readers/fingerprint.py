"""A digest of everything that decides what the raw tables hold."""

import hashlib
from pathlib import Path

from python_udfs.project import PROJECT_DIR
from python_udfs.readers.catalogue import CATALOGUE_FILE
from python_udfs.readers.files import Inventory


def fingerprint(inventory: Inventory) -> str:
    readers = Path(__file__).parent
    rules = [
        *sorted((PROJECT_DIR / "seeds").glob("*.csv")),
        *sorted(readers.rglob("*.py")),
        CATALOGUE_FILE,
        readers.parent / "landing.py",
        readers.parent / "project.py",
    ]
    entries = [(path.name, hashlib.sha256(path.read_bytes()).hexdigest()) for path in rules]
    entries += [(file.name, file.sha256) for file in inventory.files]
    return hashlib.sha256(repr((entries, inventory.problems, sorted(inventory.without))).encode()).hexdigest()
