"""A table's words and numbers in one language."""

import tomllib
from dataclasses import dataclass
from pathlib import Path

from gepoc_warehouse.table.reading import Table
from gepoc_warehouse.table.request import AgeRange
from python_udfs.project import MAX_AGE

_WORDS = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))


@dataclass(frozen=True)
class Language:
    words: dict[str, str]
    is_german: bool

    def __getitem__(self, key: str) -> str:
        return self.words[key]

    def title(self, table: Table) -> str:
        return self[f"title_{table.sex}" if table.sex else "title"]

    def ages(self, ages: AgeRange) -> str:
        """A German spreadsheet would take 6-9 for a day in September."""
        if not self.is_german:
            return str(ages)
        if ages.last == MAX_AGE:
            return f"{ages.first} und älter" if ages.first else "alle"
        return str(ages).replace("-", " bis ")

    def whole(self, number: float) -> str:
        return f"{number:,.0f}".replace(",", "." if self.is_german else ",")

    def notes(self, table: Table) -> list[str]:
        """How far to trust the table."""
        is_local = any(part.is_below_state for area in table.areas for part in area.parts)
        applies = {
            "synthetic": table.constants["is_synthetic"],
            "about_intervals": any(row.low != row.high for row in table.rows),
            "about_forecast": is_local and any(row.basis == "forecast" for row in table.rows),
            "about_paper": is_local and table.constants["method"] == "paper",
            "earlier_release": not table.is_current,
        }
        return [self[key] for key, is_due in applies.items() if is_due]


ENGLISH = Language({key: english for key, (english, _) in _WORDS.items()}, is_german=False)
GERMAN = Language({key: german for key, (_, german) in _WORDS.items()}, is_german=True)
LANGUAGES = {"en": ENGLISH, "de": GERMAN}
