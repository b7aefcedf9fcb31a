"""Labels and parents of open-data codes, gathered from every code list in the folder."""

from dataclasses import dataclass, field


@dataclass
class CodeLists:
    # Keyed by the whole cell in upper case, such as GRGEMAKT-10101.
    labels: dict[str, str] = field(default_factory=dict)
    parents: dict[str, str] = field(default_factory=dict)
    municipality_names: dict[int, str] = field(default_factory=dict)

    def ancestors(self, code: str) -> set[str]:
        found: set[str] = set()
        while (parent := self.parents.get(code)) and parent not in found:
            found.add(parent)
            code = parent
        return found
