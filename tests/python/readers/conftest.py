"""A short cut of the sample that reads in a fraction of a second, and ways to damage a copy of it."""

import shutil

import pytest
from python_calamine import CalamineWorkbook

from gepoc_sources.readers import RawDataError, read_raw_folder
from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.documents import documents_in
from gepoc_sources.readers.files import take_inventory
from gepoc_sources.sample.writers.ods import write_ods

KEPT_YEARS = (2022, 2023, 2024)


class Folder:
    def __init__(self, path):
        self.path = path

    def file(self, pattern):
        [found] = self.path.rglob(pattern)
        return found

    def remove(self, pattern):
        for path in list(self.path.rglob(pattern)):
            path.unlink()

    def edit_lines(self, pattern, change):
        path = self.file(pattern)
        lines = change(path.read_text("latin-1").splitlines())
        path.write_text("".join(f"{line}\n" for line in lines), "latin-1")

    def sheets(self, region):
        workbook = CalamineWorkbook.from_path(self.file(f"{region}_Z*"))
        return {
            name: workbook.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in workbook.sheet_names
        }

    def edit_workbook(self, region, change):
        sheets = self.sheets(region)
        change(sheets)
        write_ods(self.file(f"{region}_Z*"), sheets)

    def keep_workbook_years(self, years, regions="*"):
        def keep(sheets):
            for name, rows in sheets.items():
                header = next((row for row in rows if 2023 in row and 2022 in row), None)
                if header:
                    columns = [0, *(header.index(year) for year in years)]
                    # Headings stand in column B, whichever year that is.
                    sheets[name] = [
                        row[:2] if row[0] == "" and row is not header else [row[i] for i in columns] for row in rows
                    ]

        for path in list(self.path.rglob(f"{regions}_Z*.ods")):
            self.edit_workbook(path.name.split("_")[0], keep)

    def read(self):
        return read_raw_folder(self.path)

    def problems(self):
        with pytest.raises(RawDataError) as caught:
            self.read()
        return caught.value.problems

    def refusal(self):
        return "\n".join(map(str, self.problems()))


@pytest.fixture(scope="session")
def short_sample(sample_raw, tmp_path_factory):
    folder = Folder(tmp_path_factory.mktemp("short") / "raw")
    shutil.copytree(sample_raw, folder.path)
    for pattern in ("*BevStand_20[01]?.csv", "*BevStand_202[02-3].csv", "*AUSSENWAND_201*", "forecast/*", "areas/*"):
        folder.remove(pattern)
    shutil.rmtree(folder.path / "migration" / "internal")
    kept_cells = tuple(f"A10-{year};" for year in KEPT_YEARS)
    for pattern in ("*AUSSENWAND_100.csv", "*AUSSENWAND_202.csv"):
        folder.edit_lines(pattern, lambda lines: [lines[0], *(x for x in lines if x.startswith(kept_cells))])
    folder.keep_workbook_years(KEPT_YEARS)
    return folder


@pytest.fixture(scope="session")
def clean(short_sample):
    return short_sample.read()


@pytest.fixture
def folder(short_sample, tmp_path):
    return Folder(shutil.copytree(short_sample.path, tmp_path / 'Größe\'s "raw" [1]'))


@pytest.fixture
def reading_of(tmp_path):
    """Read one file's content with one source's reader, without the checks across files."""

    def read(source, content, code_lists=None):
        (tmp_path / "one").mkdir(exist_ok=True)
        (tmp_path / "one" / "data").write_bytes(content.encode() if isinstance(content, str) else content)
        [file] = take_inventory(tmp_path / "one").files
        [document] = documents_in(file)
        assert source.recognises(document)
        return source.read(document, code_lists or CodeLists())

    return read


@pytest.fixture
def read_one(reading_of):
    return lambda *arguments, **options: reading_of(*arguments, **options).tables


@pytest.fixture
def read_piece(reading_of):
    return lambda source, content: reading_of(source, content).piece
