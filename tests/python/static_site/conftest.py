import pytest
from filelock import FileLock
from visitor import Visitor

from gepoc_warehouse.cli import main


@pytest.fixture(scope="session")
def site(refined_sample, shared_folder):
    folder = shared_folder / "a site #1"
    with FileLock(shared_folder / "site.lock"):
        if not folder.exists():
            assert main(["site", str(folder), "--database", str(refined_sample.path)]) == 0
    return folder / "index.html"


@pytest.fixture
def visitor(chromium):
    with chromium.tab() as tab:
        yield Visitor(tab)
