"""What the folder reader needs to know about a source."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import PurePosixPath

import pandas as pd

from gepoc_sources.readers.catalogue import Publisher, packaged_catalogue
from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.problems import Problem
from gepoc_sources.readers.text import find_header

# Descriptions that are saved under the name of the data they describe.
_COMPANION = re.compile(r"_header|readme|liesmich|\.(json|xml|pdf|md|sha256|docx?|odt|png|jpe?g|svg|url|py|r|ipynb)$")


@dataclass(frozen=True)
class Reading:
    """What one document holds."""

    tables: dict[str, pd.DataFrame]
    is_synthetic: bool | None = None  # None where the format has no room for the mark
    piece: pd.DataFrame | None = None  # cells that make a table only with those of other files
    publisher: Publisher | None = None  # where it is not the source's usual one
    notices: tuple[str, ...] = ()


@dataclass(frozen=True)
class Source:
    name: str
    file_name_pattern: str  # only to tell a broken download from an unrelated file
    expected_content: str
    recognises: Callable[[Document], bool]
    read: Callable[[Document, CodeLists], Reading]
    # Turns the pieces of all files, by name, into tables of the collection.
    assemble: Callable[[Collection, dict[str, pd.DataFrame]], Iterable[Problem]] | None = None
    may_be_json: bool = False
    reads_workbooks: bool = False  # as a whole; any other source is offered each sheet as text
    one_file_suffices: bool = False  # so that beside a good file, a faulty one stops nothing

    @property
    def publisher(self) -> Publisher:
        return packaged_catalogue()[self.name].publisher

    def is_named_by(self, path: str) -> bool:
        file_name = PurePosixPath(path).name.lower()
        is_companion = not self.may_be_json and _COMPANION.search(file_name)
        return bool(re.search(self.file_name_pattern, file_name)) and not is_companion


def has_columns(columns: Iterable[str]) -> Callable[[Document], bool]:
    return lambda document: find_header(document, tuple(columns)) is not None
