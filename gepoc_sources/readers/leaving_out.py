"""Optional sources that a user leaves out, as if their files were absent."""

import os
from collections.abc import Iterable

from gepoc_sources.readers.catalogue import packaged_catalogue
from python_udfs.names import suggestion

ENVIRONMENT_VARIABLE = "GEPOC_WITHOUT"
# `gepoc check` does not list these as missing, so the catalogue has no such sentence for them.
_NEVER_MISSED = {
    "code_list": "Open data files are read without their labels.",
    "assumptions": "Your own scenarios cannot be chosen.",
    "own_regions": "Your own regions are not in the database.",
}


def optional_sources() -> list[str]:
    return [name for name, entry in packaged_catalogue().items() if not entry.required]


def sources_named(lists: Iterable[str] | None = None) -> frozenset[str]:
    """From names, which commas or spaces may separate; without any, from the environment. Raises ValueError."""
    names = " ".join(lists or [os.environ.get(ENVIRONMENT_VARIABLE, "")]).replace(",", " ").lower().split()
    for name in names:
        if name not in packaged_catalogue():
            raise ValueError(f"There is no optional source {name}.{suggestion(name, optional_sources())}")
        if name not in optional_sources():
            raise ValueError(f"The source {name} is required, and cannot be left out.")
    return frozenset(names)


def loss_without(source: str) -> str:
    return packaged_catalogue()[source].without or _NEVER_MISSED[source]


def way_round(source: str) -> str:
    return (
        f"To build without the optional source {source}, add `--without {source}` "
        f"(for plain dbt, set {ENVIRONMENT_VARIABLE}={source}). What you lose: {loss_without(source)}"
    )
