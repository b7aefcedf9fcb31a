"""Labels and parents of open-data codes, gathered from every code list in the folder."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, field


@dataclass
class CodeLists:
    # Keyed by the whole cell in upper case, such as GRGEMAKT-10101.
    labels: dict[str, str] = field(default_factory=dict)
    parents: dict[str, str] = field(default_factory=dict)
    municipality_names: dict[int, str] = field(default_factory=dict)
    # By file name, since two vintages may give one code two meanings. Header files label columns.
    by_file: dict[str, dict[str, str]] = field(default_factory=dict)

    def add_copy(self, name: str, original: str) -> None:
        """Data sets often have identical lists, and each must still find its own."""
        if original in self.by_file:
            self.by_file[name] = self.by_file[original]

    def labels_of(self, code: str, data_file: str) -> list[str]:
        code = code.upper()
        return sorted({labels[code] for labels in self._lists(data_file, lambda labels: code in labels)})

    def headers_of(self, columns: Collection[str], data_file: str) -> list[dict[str, str]]:
        return self._lists(data_file, lambda labels: set(filter(None, columns)) <= set(labels))

    def own_lists(self, data_file: str) -> list[dict[str, str]]:
        """Those that are named after the data file."""
        stem = re.sub(r"(\.(csv|xlsx|ods))?(\.(gz|bz2|xz))?$", "", data_file.lower())
        prefixes = (f"{stem}_c-", f"{stem}_header")
        return [labels for name, labels in self.by_file.items() if name.lower().startswith(prefixes)]

    def _lists(self, data_file: str, fits: Callable[[dict[str, str]], bool]) -> list[dict[str, str]]:
        """The file's own lists that fit; failing that, all that fit."""
        return list(filter(fits, self.own_lists(data_file))) or list(filter(fits, self.by_file.values()))

    def ancestors(self, code: str) -> set[str]:
        found: set[str] = set()
        while (parent := self.parents.get(code)) and parent not in found:
            found.add(parent)
            code = parent
        return found
