"""The code lists that come with each open data set, and its _HEADER file, which labels the columns alike."""

import re

from gepoc_sources.readers import ogd, text
from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.problems import Problem, RawDataError
from gepoc_sources.readers.source import Reading, Source

COLUMNS = ("CODE", "NAME", "EN_NAME")
_MUNICIPALITY = re.compile(r"GRGEMAKT-(\d{5})")


def recognises(document: Document) -> bool:
    header = text.find_header(document, COLUMNS)
    if header is None:
        return False
    below = (text.split(line, header.delimiter) for line in text.head_lines(document)[header.line :])
    cells = next(filter(any, below), [])
    first_code = dict(zip(header.columns, cells, strict=False)).get("CODE", "")
    return bool(re.match(r"\w+-", first_code))


def read(document: Document, code_lists: CodeLists) -> Reading:
    header = text.find_header(document, COLUMNS)
    assert header is not None
    problems = []
    labels: dict[str, str] = {}
    for line, _, cells in text.rows(document, header):
        # Reversed, so that the first unnamed column wins: it holds the parent.
        row = dict(reversed(list(zip(header.columns, cells, strict=False))))
        code, label = row.get("CODE", "").upper(), row.get("NAME", "")
        if not code or not label or "EN_NAME" not in row:
            problems.append(Problem(document.name, f"line {line}", "the line is truncated or is not a code"))
        elif labels.setdefault(code, label) != label:
            problems.append(Problem(document.name, f"line {line}", f"duplicate code {code}"))
        elif parent := row.get("") or row.get("FK"):
            code_lists.parents[code] = parent.upper()
    if problems:
        raise RawDataError(problems)

    code_lists.labels.update(labels)
    code_lists.by_file[document.name] = labels
    for code, label in labels.items():
        if (match := _MUNICIPALITY.fullmatch(code)) and int(match[1]) != ogd.UNDIVIDED_VIENNA:
            code_lists.municipality_names[int(match[1])] = re.sub(r"\s*<\d+>$", "", label)
    return Reading({})


SOURCE = Source(
    name="code_list",
    file_name_pattern=r"(bevstand|aussenwand|pr_bevja|bev_bew|dem_ind)_\d+_c-",
    expected_content="a code list with the columns code, name and en_name",
    recognises=recognises,
    read=read,
)
