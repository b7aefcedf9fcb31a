"""The header of a table that a user writes. A name that is nearly ours is taken or refused, and never passed over."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from functools import lru_cache

from gepoc_sources.readers import text
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.problems import refusal

# What people write instead, where the letters alone do not show it.
_OTHER_WORDS = {
    "SCENARIO": "VARIANTE?",
    "REGION_ID": "REGION(CODE|NAME)?",
    "YEAR": "JAHR",
    "VALUE": "WERT",
    "BASED_ON": "BAS(E|IS|IERT|IEREND).{0,10}|PARENT(SCENARIO)?",
    "GROUPING": "GROUPS?|GRUPP(E|IERUNG)(E?N)?",
    "MEMBER": "MITGLIED(ER)?|MEMBER.{0,5}",
}
# Most of their letters are those of any column about the scenario, such as scenario_id.
_ONLY_WORDS = {
    "SCENARIO_TITLE": "S[CZ]ENARIOS?TIT.{1,3}",
    "SCENARIO_NOTE": "S[CZ]ENARIOS?NOT.{0,3}",
}


@dataclass(frozen=True)
class OwnColumns:
    required: tuple[str, ...]  # the first is the one that other tables are least likely to have
    optional: tuple[str, ...] = ()
    synonyms: Mapping[str, str] = field(default_factory=dict)  # by column, the other names that are taken for it

    @property
    def names(self) -> tuple[str, ...]:
        return (*self.required, *self.optional)

    @property
    def expected(self) -> str:
        return f"a header with the columns {', '.join(self.required).lower()}"

    def are_meant_in(self, document: Document) -> bool:
        return bool(self._candidates(document))

    def header_of(self, document: Document) -> text.Header:
        """With our spelling of each name. Raises unless it is clear which column is which."""
        header = max(self._candidates(document), key=lambda each: len({*self.required} & {*each.columns}))
        others = [name for name in header.columns if name not in self.names]
        faults = []
        for column in self.names:
            near = [name.lower() for name in others if _resembles(name, column)]
            if header.columns.count(column) > 1:
                faults.append(f"{column.lower()} is there more than once")
            elif column not in header.columns and near:
                faults.append(
                    f'rename "{near[0]}" to {column.lower()} if you mean that, or else to something unlike it'
                )
            elif column not in header.columns and column in self.required:
                faults.append(f"{column.lower()} is missing")
        if faults:
            raise refusal(document.name, "header", "; ".join([f"expected {self.expected}", *faults]))
        return header

    def _candidates(self, document: Document) -> list[text.Header]:
        ours = {_letters(column): column for column in self.names}
        ours |= {name: column for column, names in self.synonyms.items() for name in names.split()}
        headers = (
            replace(header, columns=[ours.get(_letters(name), name) for name in header.columns])
            for header in text.possible_headers(document.head)
            if len(header.columns) >= len(self.required) - 1
        )
        return [header for header in headers if self._is_meant(header.columns)]

    def _is_meant(self, names: list[str]) -> bool:
        absent = [column for column in self.required if column not in names]
        words = [name for name in names if _letters(name)[:1].isalpha()]
        unlike = [column for column in absent if not any(_resembles(word, column) for word in words)]
        return len(absent) <= 1 or len(unlike) <= (self.required[0] in names)


@lru_cache(maxsize=4096)
def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", name)


@lru_cache(maxsize=4096)
def _resembles(name: str, column: str) -> bool:
    letters = _letters(name)
    if not letters[:1].isalpha():
        return False
    if column in _ONLY_WORDS:
        return bool(re.fullmatch(_ONLY_WORDS[column], letters))
    is_other_word = re.fullmatch(_OTHER_WORDS.get(column, column), letters)
    return bool(is_other_word or get_close_matches(letters, [_letters(column)], cutoff=0.75))
