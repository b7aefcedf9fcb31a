"""The wheel that built the shared sample, and other ways to install."""

import json
import shutil
import subprocess
import zipfile

import pytest
from builds import ROOT
from installing import install, packages_of, run_outside

PACKAGES = ("gepoc_places", "gepoc_sources", "gepoc_warehouse", "python_udfs")


def contents(packages):
    files = (path for name in PACKAGES for path in (packages / name).rglob("*") if path.is_file())
    return {path.relative_to(packages).as_posix(): path.read_bytes() for path in files if path.suffix != ".pyc"}


@pytest.fixture(scope="module")
def environment(sample):
    return sample.path.parents[1] / "env"


@pytest.fixture(scope="module")
def wheel_contents(environment):
    with zipfile.ZipFile(next(environment.glob("*.whl"))) as wheel:
        return {name: wheel.read(name) for name in wheel.namelist() if name.partition("/")[0] in PACKAGES}


def test_builds_and_exports_without_touching_the_package(sample, environment, wheel_contents, tmp_path):
    script = "import python_udfs.project as p; print(p.PROJECT_DIR)"
    where = run_outside(environment / "bin" / "python", "-c", script, cwd=tmp_path)
    assert where.startswith(str(packages_of(environment)))

    export = ["export", tmp_path / "parameters", "--years", "2020-2021"]
    run_outside(environment / "bin" / "gepoc", *export, cwd=sample.path.parent)

    assert sample.value("select count(*) from validation_errors")
    assert json.loads((tmp_path / "parameters" / "datapackage.json").read_text())["resources"]
    assert contents(packages_of(environment)) == wheel_contents


def test_a_git_url_installs_the_same_files(wheel_contents, tmp_path):
    repository, git = tmp_path / "repository", shutil.which("git")
    run_outside(git, "init", "--quiet", repository)
    git = [git, "--git-dir", repository / ".git", "--work-tree", ROOT, "-c", "user.name=test", "-c", "user.email=test"]
    run_outside(*git, "add", "--all", cwd=ROOT)
    run_outside(*git, "commit", "--quiet", "--message", "The working tree", cwd=ROOT)
    assert contents(install(tmp_path / "env", f"git+{repository.as_uri()}")) == wheel_contents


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
