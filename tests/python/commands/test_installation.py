"""The package outside the checkout. Its dependencies are borrowed from this environment, so nothing is downloaded."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest
from builds import ROOT, Warehouse, succeeded

pytestmark = pytest.mark.builds

OFFLINE = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation"]


def run(*command, cwd=None):
    clean = {name: value for name, value in os.environ.items() if not name.startswith(("GEPOC_", "PYTHONPATH"))}
    return succeeded(subprocess.run(command, cwd=cwd, env=clean, capture_output=True, text=True))


def install(folder, requirement):
    venv.create(folder)
    packages = Path(sysconfig.get_path("purelib", vars={"base": folder}))
    (packages / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    run(folder / "bin" / "python", "-m", "pip", "install", *OFFLINE, "--ignore-installed", requirement)
    return packages


def contents(packages):
    files = (
        path
        for name in ("gepoc_places", "gepoc_sources", "gepoc_warehouse", "python_udfs")
        for path in (packages / name).rglob("*")
    )
    return {path.relative_to(packages): path.read_bytes() for path in files if path.is_file() and path.suffix != ".pyc"}


@pytest.fixture(scope="module")
def from_wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run(sys.executable, "-m", "pip", "wheel", *OFFLINE, "--wheel-dir", folder, ROOT)
    return folder / "env", install(folder / "env", next(folder.glob("*.whl")))


def test_builds_and_exports_in_an_empty_directory_without_touching_the_package(from_wheel, tmp_path):
    environment, packages = from_wheel
    before = contents(packages)
    where = run(
        environment / "bin" / "python", "-c", "import python_udfs.project as p; print(p.PROJECT_DIR)", cwd=tmp_path
    )
    assert where.startswith(str(packages))

    run(environment / "bin" / "gepoc", "build", "--var", "horizon=2026", cwd=tmp_path)
    run(environment / "bin" / "gepoc", "export", "parameters", "--years", "2020-2021", cwd=tmp_path)

    assert Warehouse(tmp_path / "gepoc.duckdb").value("select count(*) from validation_errors")
    assert json.loads((tmp_path / "parameters" / "datapackage.json").read_text())["resources"]
    assert contents(packages) == before


def test_a_git_url_installs_the_same_files(from_wheel, tmp_path):
    repository = tmp_path / "repository"
    git = [
        "git",
        "--git-dir",
        repository / ".git",
        "--work-tree",
        ROOT,
        "-c",
        "user.name=test",
        "-c",
        "user.email=test",
    ]
    run("git", "init", "--quiet", repository)
    run(*git, "add", "--all", cwd=ROOT)
    run(*git, "commit", "--quiet", "--message", "The working tree", cwd=ROOT)
    assert contents(install(tmp_path / "env", f"git+{repository.as_uri()}")) == contents(from_wheel[1])


@pytest.mark.parametrize(("names", "expected"), [(["python3.12"], "python3.12 -m venv"), ([], "uv python install")])
def test_make_passes_over_an_unsuitable_python(tmp_path, names, expected):
    for name in ("Makefile", "pyproject.toml", "constraints.txt"):
        shutil.copy(ROOT / name, tmp_path)
    (tmp_path / "python3").symlink_to(shutil.which("false"))
    for name in names:
        (tmp_path / name).symlink_to(shutil.which("true"))
    done = subprocess.run(
        [shutil.which("make"), "install"], cwd=tmp_path, env={"PATH": str(tmp_path)}, capture_output=True, text=True
    )
    assert expected in done.stdout + done.stderr
