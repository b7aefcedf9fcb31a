"""What every command does with a closed pipe, a terminal without umlauts and a full disk."""

import errno
import os
import subprocess
import sys
from contextlib import nullcontext
from pathlib import Path
from unittest.mock import Mock

import duckdb
import pytest

from gepoc_warehouse import cli
from gepoc_warehouse.streams import forgiving_streams

DRIVER = """
import argparse, sys
from gepoc_warehouse import cli

def work(options):
    for _ in range(int(sys.argv[1])):
        print("Wörgl, Großarl, 1962\\N{EN DASH}2025, Šentjanž, \\N{FULL BLOCK}")
    print("fertig in Köflach", file=sys.stderr)

cli._parse = lambda arguments: argparse.Namespace(run=work)
sys.exit(cli.main())
"""
NO_SPACE = os.strerror(errno.ENOSPC)


def run(lines, stdout, encoding="utf-8"):
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    command = [sys.executable, "-c", DRIVER, str(lines)]
    return subprocess.run(command, stdout=stdout, stderr=subprocess.PIPE, env=environment, encoding=encoding)


@pytest.mark.parametrize("lines", [1, 10_000])
def test_the_work_goes_on_after_the_pipe_is_closed(lines):
    reader, writer = os.pipe()
    os.close(reader)
    result = run(lines, writer)
    os.close(writer)
    assert (result.returncode, result.stderr) == (0, "fertig in Köflach\n")


@pytest.mark.parametrize(
    ("encoding", "expected"),
    [
        ("ascii", "Woergl, Grossarl, 1962-2025, Sentjanz, ?\nfertig in Koeflach\n"),
        ("latin-1", "Wörgl, Großarl, 1962-2025, Sentjanz, ?\nfertig in Köflach\n"),
    ],
)
def test_a_letter_that_the_terminal_lacks_is_spelt_out(encoding, expected):
    result = run(1, subprocess.PIPE, encoding)
    assert (result.returncode, result.stdout + result.stderr) == (0, expected)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs the device that is always full")
@pytest.mark.parametrize("lines", [1, 10_000])
def test_output_to_a_full_disk_is_a_failure(lines):
    with Path("/dev/full").open("w") as full:
        result = run(lines, full)
    assert result.returncode == 1
    assert result.stderr.removeprefix("fertig in Köflach\n").count("\n") == 1
    assert "The disk is full" in result.stderr


@pytest.mark.parametrize(
    "error",
    [OSError(errno.ENOSPC, NO_SPACE, "a.csv"), duckdb.IOException(f'Could not write "a.csv": {NO_SPACE}\n\nhint')],
)
def test_a_full_disk_is_one_line_whoever_notices_it(monkeypatch, capsys, error):
    def fail(arguments):
        raise error

    monkeypatch.setattr(cli, "_parse", fail)
    assert cli.main([]) == 1
    [line] = capsys.readouterr().err.splitlines()
    assert "The disk is full" in line
    assert "a.csv" in line


@pytest.mark.parametrize("platform", ["win32", "linux"])
def test_an_invalid_argument_is_a_closed_pipe_only_on_windows(monkeypatch, tmp_path, platform):
    with (tmp_path / "out").open("w") as file, monkeypatch.context() as patch:
        write = Mock(side_effect=OSError(errno.EINVAL, "Invalid argument"))
        patch.setattr(sys, "stdout", Mock(write=write, fileno=file.fileno))
        patch.setattr(sys, "platform", platform)
        with nullcontext() if platform == "win32" else pytest.raises(OSError), forgiving_streams():
            print("a", end="")
    assert write.called
