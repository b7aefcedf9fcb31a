"""Where an export comes from: the build, the publishers and the paper."""

from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from gepoc_warehouse.database import SYNTHETIC_NOTICE
from gepoc_warehouse.reading.reader import opened

# Goes up when a reader of older exports would break.
FORMAT_VERSION = 1
CITATION = (
    "Bicher et al., GEPOC Parameters: Open Source Parametrisation and Validation for Austria, Version 2.0 "
    "(arXiv:2511.00048)"
)


@dataclass(frozen=True)
class Credit:
    publisher: str
    licence: str
    sources: list[str]


@dataclass(frozen=True)
class Origin:
    method: str
    scenario: str | None
    is_synthetic: bool
    credits: list[Credit]
    forecast_note: str  # which years are not the publisher's forecast; empty if there are none

    def file_metadata(self) -> dict[str, str]:
        credits = "; ".join(f"{credit.publisher} ({credit.licence})" for credit in self.credits)
        return {
            **({"warning": SYNTHETIC_NOTICE} if self.is_synthetic else {"credits": credits}),
            "is_synthetic": str(self.is_synthetic).lower(),
            "method": self.method,
            **({"scenario": self.scenario} if self.scenario else {}),
            **({"forecast_note": self.forecast_note} if self.forecast_note else {}),
            "citation": CITATION,
            "format_version": str(FORMAT_VERSION),
        }


def read_origin(connection: DuckDBPyConnection) -> Origin:
    with opened(connection) as reader:
        chosen, note = reader.chosen, reader.forecast_note()
    leaves_out_forecast = chosen.kind != "official" and "official" not in chosen.future
    credits = connection.execute(
        """
        select publisher, licence, list(distinct source order by source) from main.source_files
        where publisher <> '' and licence <> '' and not (? and source like '%forecast') group by all order by all
    """,
        [leaves_out_forecast],
    ).fetchall()
    return Origin(reader.method, chosen.name, reader.is_synthetic, [Credit(*credit) for credit in credits], note)
