"""Raw folders and builds that the tests share: one dbt call costs more than most tests."""

import os
import re
import shutil
from contextlib import suppress
from pathlib import Path

import pytest
from builds import ROOT, SHORT_HORIZON, WITH_WORKERS, Warehouse, build_warehouse, gepoc
from fetch.mirror import Mirror, serve_published
from filelock import FileLock
from hypothesis import settings
from remembering import remembering, remembering_passes

from gepoc_sources.readers import folder as folder_reader
from gepoc_sources.readers import read_raw_folder, registry
from gepoc_sources.sample import write_sample
from python_udfs.garbage import collect_garbage_rarely

collect_garbage_rarely()
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


# The shared builds, longest first.
BUILDS = ("refined_stand_in", "refined_austria", "stand_in", "austria", "sample", "refined_sample")
SHORT = f"horizon={SHORT_HORIZON}"


def builds_needed_by(item):
    """A fixture may also be chosen by a parameter. A module's own fixture of the same name is no build."""
    fixtures = item.fixturenames if "shared_build" in item.fixturenames else ()
    parameters = getattr(item, "callspec", None) and item.callspec.params.values()
    return set(BUILDS) & {*fixtures, *(name for name in parameters or () if isinstance(name, str))}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if builds_needed_by(item):
            item.add_marker(pytest.mark.builds)


@pytest.fixture(scope="session")
def shared_folder(tmp_path_factory):
    """Parallel workers have their temporary folders side by side."""
    own = tmp_path_factory.getbasetemp()
    return own.parent if "PYTEST_XDIST_WORKER" in os.environ else own


@pytest.fixture(scope="session", autouse=True)
def share_out_builds(request, shared_folder):
    """Each worker makes the builds that no other has begun. Otherwise they would wait for the same one in turn."""
    needed = set().union(*map(builds_needed_by, request.session.items))
    for name in filter(needed.__contains__, BUILDS):
        # A build that fails or is skipped says so again in each test that asks for it.
        with suppress(Exception, pytest.skip.Exception, pytest.fail.Exception):
            (shared_folder / f"{name}.begun").touch(exist_ok=False)
            request.getfixturevalue(name)


@pytest.fixture(scope="session", autouse=True)
def remember_readings():
    """For the whole session, so that the fixtures of modules gain from it too."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(folder_reader, "SOURCES", tuple(map(remembering, registry.SOURCES)))
        patch.setattr(folder_reader, "CHECKS", tuple(map(remembering_passes, registry.CHECKS)))
        yield


@pytest.fixture
def monkeypatch(monkeypatch):
    """A test that patches anything reads every file anew, since a limit or a missing library may change the result."""
    monkeypatch.setattr(folder_reader, "SOURCES", registry.SOURCES)
    monkeypatch.setattr(folder_reader, "CHECKS", registry.CHECKS)
    return monkeypatch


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
def truth(real_data):
    """Published figures to compare results with. They are no sources."""
    return require_files(real_data.parent / "truth")


@pytest.fixture(scope="session")
def sample_raw(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sample_raw")
    write_sample(folder)
    return folder


@pytest.fixture(scope="session")
def sample_read(sample_raw):
    return read_raw_folder(sample_raw)


@pytest.fixture(scope="session")
def shared_build(shared_folder, pytestconfig):
    """Builds once for all parallel workers."""
    assert pytestconfig.option.markexpr != "not builds", "this test needs a warehouse, so mark it with `builds`"

    def build_once(name, *arguments, **environment):
        folder, log = shared_folder / f"{name}_build", shared_folder / f"{name}_build.log"
        with FileLock(shared_folder / f"{name}_build.lock"):
            if not log.exists():
                folder.mkdir(exist_ok=True)
                log.write_text(build_warehouse(folder, *arguments, **environment).output)
        return Warehouse(folder / "gepoc.duckdb", log.read_text())

    return build_once


@pytest.fixture(scope="session")
def sample(shared_build):
    """What a new user gets from `gepoc build` in an empty directory."""
    return shared_build("sample", **WITH_WORKERS)


@pytest.fixture(scope="session")
def refined_sample(shared_build):
    return shared_build("refined_sample", "--var", "method=refined", "--var", SHORT, **WITH_WORKERS)


@pytest.fixture(scope="session")
def austria(real_data, shared_build):
    return shared_build("austria", "--raw", real_data / "austria", "--var", "backtest_from=2012")


@pytest.fixture(scope="session")
def refined_austria(real_data, cases, shared_build, tmp_path_factory):
    """With the totals since 2002, the components of 2024 and Vienna's register, and a planner's scenarios."""
    raw = shutil.copytree(real_data / "austria", tmp_path_factory.mktemp("with_totals") / "raw")
    raw.chmod(0o755)
    for pattern in ("areas/Bev_Zeitreihe*", "specimens/tables/BevVeraend_Komp*"):
        shutil.copy(next(real_data.glob(pattern)), raw)
    shutil.copy(next(cases.glob("vienna/*.csv")), raw)
    (raw / "estate.csv").write_text("scenario,indicator,region_id,year,value\nestate,extra_dwellings,30817,2028,400\n")
    variables = ["method=refined", "backtest_from=2013", "further_scenarios=[trend, estate]", "horizon=2046"]
    return shared_build("refined_austria", "--raw", raw, *(part for each in variables for part in ("--var", each)))


@pytest.fixture(scope="session")
def stand_in(real_data, cases, shared_build, tmp_path_factory):
    """What a new user does: `gepoc fetch`, the manual downloads, and `gepoc build`."""
    raw, mirror = tmp_path_factory.mktemp("fetched"), Mirror()
    serve_published(mirror, real_data, cases)
    gepoc("fetch", "--mirror", mirror.url, "--raw", raw, cwd=raw)
    mirror.stop()
    shutil.copytree(real_data / "austria" / "statcube", raw / "statcube")
    return shared_build("stand_in", "--raw", raw, "--var", SHORT)


@pytest.fixture(scope="session")
def refined_stand_in(real_data, cases, shared_build, tmp_path_factory):
    """The growth variant, from tables with other numbers and indicators with other codes."""
    raw = shutil.copytree(real_data / "austria", tmp_path_factory.mktemp("renumbered") / "raw")
    for path in (cases / "forecast-mirror" / "data").iterdir():
        name = re.sub(r"_(\d+)(?=[_.])", lambda match: f"_{30 - int(match[1])}", path.name, count=1)
        content = re.sub(rb"(?<!C-)DEMIND-(\d+)", lambda match: b"DEMIND-%d" % (50 - int(match[1])), path.read_bytes())
        (raw / name).write_bytes(content)
    variables = ["--var", "method=refined", "--var", "scenario=growth", "--var", "backtest_from=2002"]
    return shared_build("refined_stand_in", "--raw", raw, *variables)
