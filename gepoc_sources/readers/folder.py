"""Read, combine and check every file under the raw folder."""

from dataclasses import dataclass
from pathlib import Path, PurePosixPath

import pandas as pd
import pyarrow as pa

from gepoc_sources.readers import leaving_out, rates, recognition
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.documents import Document, documents_in, opened_ahead, with_sidecars
from gepoc_sources.readers.files import Inventory, take_inventory
from gepoc_sources.readers.fingerprint import fingerprint
from gepoc_sources.readers.problems import WHOLE_FILE, Problem, RawDataError, capped, listing
from gepoc_sources.readers.registry import CHECKS, SOURCES
from gepoc_sources.readers.source import Reading, Source
from gepoc_sources.readers.tables import (
    DATA_TABLES,
    LANDING,
    MUNICIPALITY_NAMES,
    NOTICES,
    SOURCE_FILES,
    SUPERSEDED_FILES,
)
from python_udfs.project import is_synthetic_marker


@dataclass(frozen=True)
class SourceFile:
    file: str
    source: str
    sha256: str
    bytes: int
    first_year: int | None
    last_year: int | None
    publisher: str
    licence: str


@dataclass(frozen=True)
class RawData:
    tables: dict[str, pa.Table]
    files: list[SourceFile]
    unrecognised: list[str]  # with the border files that a better one replaced
    is_synthetic: bool


@dataclass(frozen=True)
class Survey:
    """What became of each file, whether or not the folder can be used."""

    collection: Collection
    files: list[SourceFile]
    unrecognised: dict[str, str | None]  # with the fault that kept it from being opened
    copies: dict[str, str]  # with the original
    problems: list[Problem]
    is_synthetic: bool
    without: list[str]
    sources_by_file: dict[str, str]  # of every file that was recognised, refused or left out

    @property
    def notices(self) -> list[str]:
        left_out = [f"The source {name} was left out. {leaving_out.loss_without(name)}" for name in self.without]
        return [*left_out, *self.collection.notices]

    @property
    def files_left_out(self) -> list[str]:
        """So that nobody believes that a file was used when it was not."""
        unrecognised = {name: fault or "not recognised as any source" for name, fault in self.unrecognised.items()}
        lines = [f"  {name}: {cause}" for name, cause in sorted((unrecognised | self.collection.unused_files).items())]
        return ["\n".join(["These files were left out:", *lines])] if lines else []

    def refusal(self) -> RawDataError:
        """With the way round each optional source that has a part in a problem."""
        named = " ".join(map(str, self.problems))
        involved = {source for file, source in self.sources_by_file.items() if file in named}
        optional = [name for name in leaving_out.optional_sources() if name in involved - set(self.without)]
        return RawDataError(self.problems, map(leaving_out.way_round, optional))


def read_raw_folder(directory: Path, without: frozenset[str] = frozenset()) -> RawData:
    """Raises RawDataError with every problem found."""
    return read_inventory(take_inventory(directory, without))


def survey_inventory(inventory: Inventory, earlier: Collection | None = None) -> Survey:
    """With the tables of an `earlier` reading, the files are a part of their folder, and not checked as a whole."""
    reader = _FolderReader(inventory, earlier or Collection())
    unread = with_sidecars([document for file in inventory.files for document in documents_in(file)])
    unread = [document for document in unread if not reader.take_marker(document)]
    unread = [document for document in unread if not reader.take_description_left_out(document)]
    offered = [part for document in opened_ahead(unread) for part in reader.take_or_split(document)]
    of_rates = [document for document in offered if rates.are_in(document)]
    unread = [document for document in offered if document not in of_rates]
    for source in SOURCES:
        unread = [document for document in unread if document.is_workbook or not reader.take(document, source)]
        reader.assemble(source)
    unread = _with_unread_workbooks_whole(unread, offered)
    unread = [document for document in unread if not reader.take_misfit(document)]
    for source in SOURCES:
        if source.one_file_suffices:
            reader.pass_over_faulty_files(source)
    if earlier is None:
        reader.check()
    used = [file for file in reader.files if file.file not in reader.collection.unused_files]
    return Survey(
        collection=reader.collection,
        files=sorted(used, key=lambda file: file.file),
        unrecognised={document.name: document.fault for document in unread}
        | {document.name: "holds rates, which only `gepoc table --rates` reads" for document in of_rates},
        copies=reader.copies,
        problems=capped(reader.problems),
        is_synthetic=bool(reader.marked_synthetic),
        without=sorted(inventory.without),
        sources_by_file=reader.sources_by_file,
    )


def _with_unread_workbooks_whole(unread: list[Document], offered: list[Document]) -> list[Document]:
    """A workbook of which no sheet was read is reported once, under its own name."""
    names = {document.name for document in unread}
    in_use = {sheet.sheet_of.name for sheet in offered if sheet.sheet_of and sheet.name not in names}
    whole = [each.sheet_of if each.sheet_of and each.sheet_of.name not in in_use else each for each in unread]
    return list({document.name: document for document in whole}.values())


def read_inventory(inventory: Inventory) -> RawData:
    survey = survey_inventory(inventory)
    if survey.problems:
        raise survey.refusal()
    return tables_of(survey, inventory)


def tables_of(survey: Survey, inventory: Inventory) -> RawData:
    names = sorted(survey.collection.code_lists.municipality_names.items())
    tables = {name: table.to_arrow(survey.collection.table(name)) for name, table in DATA_TABLES.items()}
    for name, table, rows in (
        ("municipality_names", MUNICIPALITY_NAMES, names),
        ("source_files", SOURCE_FILES, survey.files),
        ("superseded_files", SUPERSEDED_FILES, _superseded(survey, inventory)),
        ("notices", NOTICES, [*survey.notices, *survey.files_left_out]),
        ("landing", LANDING, [(survey.is_synthetic, ", ".join(survey.without), fingerprint(inventory))]),
    ):
        tables[name] = table.to_arrow(pd.DataFrame(rows, columns=table.columns))
    unrecognised = sorted([*survey.collection.unused_files, *survey.unrecognised])
    return RawData(tables, survey.files, unrecognised, survey.is_synthetic)


def _superseded(survey: Survey, inventory: Inventory) -> list[str]:
    """Checksums of the files that a better one replaced, so that `gepoc project` need not read them again."""
    return [
        file.sha256
        for file in inventory.files
        if any(f"{name}/".startswith(f"{file.name}/") for name in survey.collection.unused_files)
    ]


class _FolderReader:
    """Each `take` method says whether it has dealt with the document."""

    def __init__(self, inventory: Inventory, collection: Collection) -> None:
        self.collection = collection
        self.sources_by_file: dict[str, str] = {}
        self._without = inventory.without
        self.problems = [
            problem
            for problem in inventory.problems
            if not self._leaves_out(problem.file, recognition.source_named_by(problem.file))
        ]
        self.files: list[SourceFile] = []
        self.marked_synthetic: list[str] = []
        self.copies: dict[str, str] = {}
        self._unmarked: list[str] = []
        self._pieces: dict[str, pd.DataFrame] = {}
        self._taken: dict[tuple[str, str], str] = {}

    def take_marker(self, document: Document) -> bool:
        is_marker = is_synthetic_marker(PurePosixPath(document.name).name)
        if is_marker:
            self.marked_synthetic.append(document.name)
        return is_marker

    def take_description_left_out(self, document: Document) -> bool:
        return self._leaves_out(document.name, recognition.source_described_by(document.name))

    def take_or_split(self, document: Document) -> list[Document]:
        """A workbook that is no source as a whole may hold one on a sheet."""
        if not document.is_workbook:
            return [document]
        try:
            return [] if any(self.take(document, source) for source in SOURCES) else recognition.sheets_of(document)
        finally:
            document.release()

    def take(self, document: Document, source: Source) -> bool:
        checksums = "".join(part.file.sha256 for part in (document, *document.sidecars.values()))
        identity = (checksums, document.name.removeprefix(document.file.name))
        if identity in self._taken:
            self.copies[document.name] = self._taken[identity]
            self.collection.code_lists.add_copy(document.name, self._taken[identity])
            return True
        try:
            if not recognition.fits(document, source):
                return False
            if self._leaves_out(document.name, source):
                return True
            self._taken[identity] = document.name
            document.require_within_limit()
            self._add(document, source, source.read(document, self.collection.code_lists))
        except RawDataError as error:
            self._refuse(source, error.problems)
        except BaseException as error:
            if not recognition.is_failure(error):
                raise
            cause = f"cannot be read as {source.name}: {type(error).__name__}: {error}"
            self._refuse(source, [Problem(document.name, WHOLE_FILE, cause)])
        return True

    def assemble(self, source: Source) -> None:
        pieces, self._pieces = self._pieces, {}
        # A refused piece is reported already, and would show again as a gap.
        has_gap = source.name in self.collection.refused_sources and not source.one_file_suffices
        if source.assemble and pieces and not has_gap:
            self.problems += source.assemble(self.collection, pieces)

    def take_misfit(self, document: Document) -> bool:
        source = recognition.source_named_by(document.name)
        if source and not self._leaves_out(document.name, source):
            self._refuse(source, [recognition.misfit(document, source)])
        return source is not None

    def pass_over_faulty_files(self, source: Source) -> None:
        """If the source has a good file, the problems of its other files become the reasons for not using them."""
        faults = [problem for problem in self.problems if self.sources_by_file.get(problem.file) == source.name]
        reasons = {fault.file: f"cannot be used ({fault.place}: {fault.cause})" for fault in reversed(faults)}
        if any(file.source == source.name and file.file not in reasons for file in self.files):
            self.collection.unused_files |= reasons
            self.collection.refused_sources = [name for name in self.collection.refused_sources if name != source.name]
            self.problems = [problem for problem in self.problems if problem.file not in reasons]

    def _leaves_out(self, file: str, source: Source | None) -> bool:
        """Also notes whose file it is. A code list stays with its data set."""
        if source:
            self.sources_by_file.setdefault(file, source.name)
        return source is not None and source.name in self._without

    def _refuse(self, source: Source, problems: list[Problem]) -> None:
        self.collection.refused_sources.append(source.name)
        self.problems += problems

    def _add(self, document: Document, source: Source, reading: Reading) -> None:
        years: set[int] = set()
        for name, frame in reading.tables.items():
            DATA_TABLES[name].to_arrow(frame)  # fails here, under the file's name, if a sum overflows
            self.problems += self.collection.add(document.name, name, frame)
            years.update(frame["year"].unique().tolist())
        self.collection.notices += reading.notices
        if reading.piece is not None:
            self._pieces[document.name] = reading.piece
            if "year" in reading.piece:
                years.update(reading.piece["year"].unique().tolist())
        if reading.is_synthetic is not None:
            (self.marked_synthetic if reading.is_synthetic else self._unmarked).append(document.name)
        publisher = reading.publisher or source.publisher
        self.files.append(
            SourceFile(
                file=document.name,
                source=source.name,
                sha256=document.file.sha256,
                bytes=document.file.size,
                first_year=min(years, default=None),
                last_year=max(years, default=None),
                publisher=publisher.name,
                licence=publisher.licence,
            )
        )

    def check(self) -> None:
        if self.marked_synthetic and self._unmarked:
            cause = (
                f"is synthetic, unlike {listing(self._unmarked, limit=3)}; "
                "keep the sample and real files in separate folders"
            )
            self.problems.append(Problem(self.marked_synthetic[0], WHOLE_FILE, cause))
            return  # the two would disagree everywhere
        for check in CHECKS:
            self.problems += check(self.collection)
