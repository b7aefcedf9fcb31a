"""Raw folders and builds that the tests share: one dbt call costs more than most tests."""

import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

ROOT = Path(__file__).resolve().parents[2]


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
    from python_udfs.sample import write_sample

    folder = tmp_path_factory.mktemp("sample_raw")
    write_sample(folder)
    return folder
