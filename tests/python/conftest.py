"""Raw folders and builds that the tests share: one dbt call costs more than most tests."""

import math
import os
import shutil
from collections import Counter
from contextlib import suppress
from functools import partial
from pathlib import Path

import browser
import figures
import pytest
import raw_folders
from builds import ROOT, SHORT_HORIZON, WITH_WORKERS, Warehouse, build_warehouse
from filelock import FileLock
from hypothesis import settings
from installing import WITHOUT_CHECKOUT, install_from_wheel
from remembering import remembering, remembering_passes

from gepoc_sources.readers import documents, read_raw_folder, registry
from gepoc_sources.readers import folder as folder_reader
from gepoc_sources.sample import write_sample
from python_udfs.garbage import collect_garbage_rarely

collect_garbage_rarely()
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

# The shared builds, longest first.
EVIDENCE_BUILDS = ("long_stand_in", "paper_stand_in", "populous")
BUILDS = (*EVIDENCE_BUILDS, "stand_in", "refined_austria", "austria", "sample", "refined_sample", "sparse")
SHORT = f"horizon={SHORT_HORIZON}"


def pytest_addoption(parser):
    parser.addoption("--record-figures", action="store_true", help="rewrite evidence/figures.json and the manual")


def builds_needed_by(item):
    """A fixture may also be chosen by a parameter. A module's own fixture of the same name is no build."""
    fixtures = item.fixturenames if "shared_build" in item.fixturenames else ()
    parameters = getattr(item, "callspec", None) and item.callspec.params.values()
    return set(BUILDS) & {*fixtures, *(name for name in parameters or () if isinstance(name, str))}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "figure" in item.fixturenames:
            item.add_marker(pytest.mark.figures)
        if needed := builds_needed_by(item):
            item.add_marker(pytest.mark.builds)
            if needed.intersection(EVIDENCE_BUILDS):
                item.add_marker(pytest.mark.evidence)

    # Workers take whole files. Those that call dbt by themselves fill the wait for the last shared build, and the
    # smallest go last, so that the workers end together.
    slow = {item.path for item in items if item.get_closest_marker("builds")}
    waiting = {item.path for item in items if builds_needed_by(item)}
    sizes = Counter(item.path for item in items)
    items.sort(key=lambda item: (item.path not in slow, item.path in waiting, -sizes[item.path], item.path))


@pytest.fixture(scope="session")
def shared_folder(tmp_path_factory):
    """Parallel workers have their temporary folders side by side."""
    own = tmp_path_factory.getbasetemp()
    return own.parent if "PYTEST_XDIST_WORKER" in os.environ else own


@pytest.fixture(scope="session")
def builds_folder(shared_folder):
    """It also takes the place of the user's cache, where dbt's parse is kept."""
    folder = Path(os.environ.get("GEPOC_TEST_BUILDS") or shared_folder / "builds").absolute()
    folder.mkdir(parents=True, exist_ok=True)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(folder / "cache"))
        patch.delenv("GEPOC_RAW_DIR", raising=False)
        patch.setenv("GEPOC_WORKERS", "0")  # the tests keep all cores busy, so workers would only add their own cost
        yield folder


@pytest.fixture(scope="session", autouse=True)
def share_out_builds(request, shared_folder, builds_folder):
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
        patch.setattr(folder_reader, "opened_ahead", iter)  # a remembered workbook need not be opened
        yield


@pytest.fixture
def monkeypatch(monkeypatch):
    """A test that patches anything reads every file anew, since a limit or a missing library may change the result."""
    monkeypatch.setattr(folder_reader, "SOURCES", registry.SOURCES)
    monkeypatch.setattr(folder_reader, "CHECKS", registry.CHECKS)
    monkeypatch.setattr(folder_reader, "opened_ahead", documents.opened_ahead)
    return monkeypatch


@pytest.fixture
def figure(pytestconfig, shared_folder):
    """Holds the measured values of a figure to the recorded ones, or records them."""

    def measured(name, *values):
        values = [float(value) for value in values]
        assert all(map(math.isfinite, values)), name
        if pytestconfig.getoption("record_figures"):
            with FileLock(shared_folder / "figures.lock"):
                figures.record(name, values)
        else:
            expected = pytest.approx(figures.recorded()[name]["values"], rel=0.005, abs=2e-5)
            assert values == expected, f"'{name}' has moved. If that is intended, run `make evidence`."

    return measured


@pytest.fixture(scope="module")
def chromium(tmp_path_factory):
    with browser.started(tmp_path_factory.mktemp("browser")) as running:
        yield running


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
def shared_build(builds_folder, pytestconfig):
    """Builds once for all parallel workers."""
    assert pytestconfig.option.markexpr != "not builds", "this test needs a warehouse, so mark it with `builds`"

    def build_once(name, *variables, write_raw=None, options=(), from_wheel=False, **environment):
        folder, log = builds_folder / name, builds_folder / f"{name}.log"
        with FileLock(builds_folder / f"{name}.lock"):
            if not log.exists():
                shutil.rmtree(folder, ignore_errors=True)
                (folder / "work").mkdir(parents=True)
                arguments = [*options, *(f"--var={each}" for each in variables)]
                if write_raw:
                    write_raw(folder / "Müller's raw files")
                    arguments += ["--raw", folder / "Müller's raw files"]
                if from_wheel:
                    install_from_wheel(folder / "env")
                    environment |= WITHOUT_CHECKOUT | {"program": folder / "env" / "bin" / "gepoc"}
                log.write_text(build_warehouse(folder / "work", *arguments, **environment).output)
        return Warehouse(folder / "work" / "gepoc.duckdb", log.read_text())

    return build_once


@pytest.fixture(scope="session")
def published_files(real_data, cases):
    return lambda write: partial(write, real_data=real_data, cases=cases)


@pytest.fixture(scope="session")
def sample(shared_build):
    """What a new user gets from the installed wheel's `gepoc build` in an empty directory."""
    return shared_build("sample", from_wheel=True, **WITH_WORKERS)


@pytest.fixture(scope="session")
def refined_sample(shared_build):
    return shared_build("refined_sample", "method=refined", SHORT, **WITH_WORKERS)


@pytest.fixture(scope="session")
def sparse(shared_build):
    """A few files of the sample, with the growth variant picked by its number."""
    without = ["--without", "vienna_population"]
    return shared_build("sparse", "scenario=V2", write_raw=raw_folders.few_files, options=without)


@pytest.fixture(scope="session")
def austria(real_data, shared_build):
    """The paper's method on the published files, which have no forecast."""
    return shared_build("austria", "backtest_from=2012", options=["--raw", real_data / "austria"])


@pytest.fixture(scope="session")
def refined_austria(published_files, shared_build):
    variables = ["method=refined", "backtest_from=2013", "further_scenarios=[trend, estate]", "horizon=2046"]
    return shared_build("refined_austria", *variables, write_raw=published_files(raw_folders.with_latest_counts))


@pytest.fixture(scope="session")
def stand_in(published_files, shared_build):
    """The refined method on the published files with the stand-in forecast."""
    variables = ["method=refined", "further_scenarios=[growth, estate]", "simulate_from=2020", SHORT]
    return shared_build("stand_in", *variables, write_raw=published_files(raw_folders.fetched_and_altered))


@pytest.fixture(scope="session")
def paper_stand_in(published_files, shared_build):
    return shared_build("paper_stand_in", SHORT, write_raw=published_files(raw_folders.fetched))


@pytest.fixture(scope="session")
def long_stand_in(published_files, shared_build):
    """The growth variant to its end in 2080, and the longest backtest."""
    variables = ["method=refined", "scenario=growth", "backtest_from=2002"]
    return shared_build("long_stand_in", *variables, write_raw=published_files(raw_folders.fetched_and_altered))


@pytest.fixture(scope="session")
def populous(shared_build):
    return shared_build("populous", "method=refined", write_raw=partial(write_sample, size="populous"))
