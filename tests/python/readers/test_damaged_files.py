"""However a file is damaged, reading ends in the same tables or in a refusal that names it.

The exceptions are the cases under "Damage that can pass" in docs/reference/file-rules.md. There the property is weaker:
no other exception, and no change to the table of another source.
"""

import gzip
import os
import re
import shutil
from random import Random

import pyarrow.compute as pc
import pytest
from packing import unzipped

from gepoc_sources.readers import RawDataError, read_raw_folder
from gepoc_sources.readers.tables import DATA_TABLES

EXAMPLES = int(os.environ.get("GEPOC_DAMAGE_EXAMPLES", "1"))  # for each file and kind of damage


def cut(content, random):
    return content[: random.randrange(len(content))]


def flip_byte(content, random):
    at = random.randrange(len(content))
    return content[:at] + bytes([content[at] ^ random.randrange(1, 256)]) + content[at + 1 :]


def change_digit(content, random):
    at = random.choice([match.start() for match in re.finditer(rb"\d", content)])
    return content[:at] + bytes([random.choice(list(set(b"0123456789") - {content[at]}))]) + content[at + 1 :]


def drop_line(content, random):
    lines = content.splitlines(keepends=True)
    del lines[random.randrange(len(lines))]
    return b"".join(lines)


def duplicate_line(content, random):
    lines = content.splitlines(keepends=True)
    lines.insert(random.randrange(len(lines)), random.choice(lines))
    return b"".join(lines)


def swap_lines(content, random):
    lines = content.splitlines(keepends=True)
    first, second = random.sample(range(len(lines)), 2)
    lines[first], lines[second] = lines[second], lines[first]
    return b"".join(lines)


BINARY = (cut, flip_byte)
TEXT = (*BINARY, change_digit, drop_line, duplicate_line, swap_lines)
CHANGED_VALUE = (flip_byte, change_digit)

# For each file: what is done to it, which of that can pass, and the tables that may then differ.
FILES = {
    "*BevStand_2024.csv": (TEXT, CHANGED_VALUE, "municipal_population"),
    "*BevStand_2025.csv.gz": (BINARY, (), ""),
    "Tirol_Z*.ods": (BINARY, (), ""),
    "Tabellensammlung_Aussen*.ods": (BINARY, (), ""),
    "vie_303.csv": (TEXT, CHANGED_VALUE, "vienna_population"),
    "vie-zbz*.csv": (TEXT, CHANGED_VALUE, "vienna_register"),
    "*GEMTAB_1.csv": (TEXT, CHANGED_VALUE, "households"),
    "*AUSSENWAND_100.csv": (TEXT, CHANGED_VALUE, "country_migration"),
    "*AUSSENWAND_202.csv": (TEXT, CHANGED_VALUE, "municipal_migration"),
    "*BINNENWAND_1.csv": (TEXT, (*CHANGED_VALUE, drop_line), "municipal_flows"),
    "Bezirke.csv": (TEXT, CHANGED_VALUE, "statcube_flows"),
    "*BEVJA_5.csv": (TEXT, CHANGED_VALUE, "forecast_population"),
    "*BEV_BEW_2.csv": (TEXT, CHANGED_VALUE, "forecast_movement"),
    "*DEM_IND_2.csv": (TEXT, CHANGED_VALUE, "forecast_indicators"),
    "gemeinden*.json": ((*BINARY, change_digit), CHANGED_VALUE, "municipal_borders"),
    "ZAEHLBEZIRK*.json": ((*BINARY, change_digit), CHANGED_VALUE, "vienna_borders"),
}


@pytest.fixture(scope="module")
def raw(short_sample, sample_raw, tmp_path_factory):
    """One or two years of every source."""
    folder = shutil.copytree(short_sample.path, tmp_path_factory.mktemp("damaged") / "raw")
    for pattern in ("*.tif", "*A10-0.csv", "*GALT*.csv", "*BevStand_2021.csv"):
        for path in list(folder.rglob(pattern)):
            path.unlink()
    for pattern in ("Bezirke.csv", "*DEMIND-0.csv"):
        shutil.copy(next(sample_raw.rglob(pattern)), folder)
    for pattern in ("*BEVJA_5.csv", "*BEV_BEW_2.csv", "*DEM_IND_2.csv"):
        [path] = sample_raw.rglob(pattern)
        header, *lines = path.read_bytes().splitlines(keepends=True)
        (folder / path.name).write_bytes(b"".join([header, *(line for line in lines if b"A10-2030" in line)]))
    [flows] = unzipped(next(sample_raw.rglob("*BINNENWAND_1.zip")).read_bytes()).values()
    kept = [line for line in flows.splitlines(keepends=True) if b"2024;" in line[:12]]
    (folder / "OGDEXT_BINNENWAND_1.csv").write_bytes(b"".join(kept))
    [newest] = folder.rglob("*BevStand_2025.csv")
    newest.with_suffix(".csv.gz").write_bytes(gzip.compress(newest.read_bytes(), mtime=0))
    newest.unlink()
    return folder


def tables_of(folder):
    tables = read_raw_folder(folder).tables
    return {
        name: tables[name].sort_by([(key, "ascending") for key in table.key]) for name, table in DATA_TABLES.items()
    }


def is_older_edition(table, whole):
    """A file that is cut exactly between two years is what the publisher once offered."""
    return len(table) and table.equals(whole.filter(pc.field("year") <= pc.max(table["year"])))


@pytest.fixture(scope="module")
def intact(raw):
    return tables_of(raw)


@pytest.mark.parametrize(
    ("pattern", "damage"), [(pattern, damage) for pattern, (damages, _, _) in FILES.items() for damage in damages]
)
def test_same_tables_or_a_refusal(raw, intact, pattern, damage):
    [path] = raw.rglob(pattern)
    content = path.read_bytes()
    _, can_pass, own_table = FILES[pattern]
    for example in range(EXAMPLES):
        path.write_bytes(damage(content, Random(f"{pattern} {damage.__name__} {example}")))
        try:
            tables = tables_of(raw)
            changed = {name for name, table in tables.items() if not table.equals(intact[name])}
            if damage is cut:
                changed = {name for name in changed if not is_older_edition(tables[name], intact[name])}
            assert changed <= ({own_table} if damage in can_pass else set()), example
        except RawDataError as error:
            assert path.name in str(error), example
        finally:
            path.write_bytes(content)
