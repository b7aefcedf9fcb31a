"""Raw folders and builds that the tests share: one dbt call costs more than most tests."""

import os
from pathlib import Path

import pytest
from builds import ROOT, build_warehouse
from hypothesis import settings

from python_udfs.sample import write_sample

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Workers do not share fixtures, so all modules that use the shared builds go to one of them."""
    with_builds = {item.path for item in items if {"sample", "austria", "refined_sample"} & set(item.fixturenames)}
    for item in items:
        item.add_marker(pytest.mark.xdist_group("builds" if item.path in with_builds else item.path.name))


@pytest.fixture(scope="session")
def real_data():
    folder = Path(os.environ.get("GEPOC_TEST_DATA", ROOT.parent / "shared" / "data"))
    if not (folder / "austria").is_dir():
        reason = f"the published files are not in {folder}; set GEPOC_TEST_DATA to their folder"
        if os.environ.get("CI"):
            pytest.fail(reason)
        pytest.skip(reason)
    return folder


@pytest.fixture(scope="session")
def sample_raw(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sample_raw")
    write_sample(folder)
    return folder


@pytest.fixture(scope="session")
def sample(tmp_path_factory):
    """What a new user gets from `gepoc build` in an empty directory."""
    return build_warehouse(tmp_path_factory.mktemp("sample"))


@pytest.fixture(scope="session")
def austria(real_data, tmp_path_factory):
    return build_warehouse(
        tmp_path_factory.mktemp("austria"), "--raw", real_data / "austria", "--var", "backtest_from=2012"
    )


@pytest.fixture(scope="session")
def refined_sample(tmp_path_factory):
    return build_warehouse(tmp_path_factory.mktemp("refined_sample"), "--var", "method=refined")
