"""Raw folders and builds that the tests share: one dbt call costs more than most tests."""

import os
import re
import shutil
from pathlib import Path

import pytest
from builds import ROOT, Warehouse, build_warehouse, gepoc
from fetch.mirror import Mirror, serve_published
from filelock import FileLock
from hypothesis import settings

from python_udfs.sample import write_sample

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def require_files(folder):
    if not folder.is_dir():
        reason = f"{folder} is missing; set GEPOC_TEST_DATA to the folder of the published files"
        if os.environ.get("CI"):
            pytest.fail(reason)
        pytest.skip(reason)
    return folder


@pytest.fixture(scope="session")
def real_data():
    folder = Path(os.environ.get("GEPOC_TEST_DATA", ROOT.parent / "shared" / "data"))
    return require_files(folder / "austria").parent


@pytest.fixture(scope="session")
def cases(real_data):
    """Awkward real files, and a stand-in for the forecast, which says nothing about Austria's future."""
    return require_files(real_data.parent / "cases")


@pytest.fixture(scope="session")
def sample_raw(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sample_raw")
    write_sample(folder)
    return folder


@pytest.fixture(scope="session")
def shared_build(tmp_path_factory):
    """Builds once for all parallel workers, whose temporary folders lie side by side."""
    own = tmp_path_factory.getbasetemp()
    root = own.parent if "PYTEST_XDIST_WORKER" in os.environ else own

    def build_once(name, *arguments):
        folder, log = root / f"{name}_build", root / f"{name}_build.log"
        with FileLock(root / f"{name}_build.lock"):
            if not log.exists():
                folder.mkdir(exist_ok=True)
                log.write_text(build_warehouse(folder, *arguments).output)
        return Warehouse(folder / "gepoc.duckdb", log.read_text())

    return build_once


@pytest.fixture(scope="session")
def sample(shared_build):
    """What a new user gets from `gepoc build` in an empty directory."""
    return shared_build("sample")


@pytest.fixture(scope="session")
def refined_sample(shared_build):
    return shared_build("refined_sample", "--var", "method=refined")


@pytest.fixture(scope="session")
def austria(real_data, shared_build):
    return shared_build("austria", "--raw", real_data / "austria", "--var", "backtest_from=2012")


@pytest.fixture(scope="session")
def refined_austria(real_data, shared_build):
    variables = ["--var", "method=refined", "--var", "backtest_from=2002"]
    return shared_build("refined_austria", "--raw", real_data / "austria", *variables)


@pytest.fixture(scope="session")
def stand_in(real_data, cases, shared_build, tmp_path_factory):
    """What a new user does: `gepoc fetch`, the manual downloads, and `gepoc build`."""
    raw, mirror = tmp_path_factory.mktemp("fetched"), Mirror()
    serve_published(mirror, real_data, cases)
    gepoc("fetch", "--mirror", mirror.url, "--raw", raw, cwd=raw)
    mirror.stop()
    shutil.copytree(real_data / "austria" / "statcube", raw / "statcube")
    return shared_build("stand_in", "--raw", raw)


@pytest.fixture(scope="session")
def refined_stand_in(real_data, cases, shared_build, tmp_path_factory):
    """The growth variant, from tables with other numbers and indicators with other codes."""
    raw = shutil.copytree(real_data / "austria", tmp_path_factory.mktemp("renumbered") / "raw")
    for path in (cases / "forecast-mirror" / "data").iterdir():
        name = re.sub(r"_(\d+)(?=[_.])", lambda match: f"_{30 - int(match[1])}", path.name, count=1)
        content = re.sub(rb"(?<!C-)DEMIND-(\d+)", lambda match: b"DEMIND-%d" % (50 - int(match[1])), path.read_bytes())
        (raw / name).write_bytes(content)
    return shared_build("refined_stand_in", "--raw", raw, "--var", "method=refined", "--var", "scenario=growth")
