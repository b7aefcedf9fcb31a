"""Which source a document is: by its content, and by its name only when the content is broken."""

import re

from gepoc_sources.readers.documents import Document, fault_of
from gepoc_sources.readers.limits import LimitError
from gepoc_sources.readers.problems import WHOLE_FILE, Problem
from gepoc_sources.readers.registry import SOURCES
from gepoc_sources.readers.source import Source
from gepoc_sources.readers.text import to_utf8

_DESCRIPTION = re.compile(r"_(header|c-[^/.]*)(?=[^/]*$)", re.IGNORECASE)


def is_failure(error: BaseException) -> bool:
    """True also for a panic of the workbook library, which does not derive from Exception."""
    return isinstance(error, Exception) or type(error).__name__ == "PanicException"


def fits(document: Document, source: Source) -> bool:
    if document.fault or (document.is_workbook and not source.reads_workbooks):
        return False
    try:
        return source.recognises(document)
    except BaseException as error:
        if not is_failure(error):
            raise
        document.fault = fault_of(error)
        return False


def sheets_of(workbook: Document) -> list[Document]:
    """The workbook itself if it cannot be opened."""
    try:
        return [workbook] if workbook.fault else workbook.sheets() or [workbook]
    except BaseException as error:
        if not is_failure(error):
            raise
        workbook.fault = fault_of(error)
        return [workbook]


def source_named_by(path: str) -> Source | None:
    return next((source for source in SOURCES if source.is_named_by(path)), None)


def source_described_by(path: str) -> Source | None:
    """The source of the data set that a code list or header file is named after."""
    data_path, count = _DESCRIPTION.subn("", path)
    return source_named_by(data_path) if count else None


def misfit(document: Document, source: Source) -> Problem:
    try:
        document.require_within_limit()
    except LimitError as error:
        return error.problems[0]
    start = b"" if document.fault else to_utf8(document.head).lstrip().lower()
    if document.fault:
        cause = document.fault
    elif not start:
        cause = "is empty; download it again"
    elif start.startswith((b"<!doctype", b"<html", b"<head", b"<body")):
        cause = "is an HTML page, not data; download it again"
    else:
        cause = f"is named like the source {source.name}, but does not fit it: expected {source.expected_content}"
    return Problem(document.name, WHOLE_FILE, cause)
