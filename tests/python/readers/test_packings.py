"""A packing that cannot be taken off is named as the cause."""

import bz2
import lzma

import pytest

from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.files import take_inventory
from gepoc_sources.readers.folder import survey_inventory


@pytest.mark.parametrize(
    ("suffix", "content", "cause"),
    [
        ("zst", b"\x28\xb5\x2f\xfd\0", "packed with zstd"),
        ("7z", b"7z\xbc\xaf\x27\x1c\0", "packed with 7z"),
        ("rar", b"Rar!\x1a\x07\0", "packed with rar"),
        ("tar.bz2", bz2.compress(bytes(257) + b"ustar\0"), "packed with tar"),
        ("bz2", bz2.compress(b"a;b\n")[:-12], "truncated or damaged"),
        ("xz", lzma.compress(b"a;b\n")[:-12], "truncated or damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_cause_is_named(tmp_path, suffix, content, cause):
    name = f"vie_303.csv.{suffix}"
    (tmp_path / name).write_bytes(content)
    [problem] = [each for each in survey_inventory(take_inventory(tmp_path)).problems if each.file == name]
    assert cause in problem.cause


@pytest.mark.parametrize("suffix", ["gz", "bz2", "xz"])
def test_a_packed_file_keeps_its_code_lists(suffix):
    lists = CodeLists()
    lists.by_file["data_C-A10-0.csv"] = {"A10-2020": "2020"}
    assert lists.own_lists(f"data.csv.{suffix}") == [{"A10-2020": "2020"}]
