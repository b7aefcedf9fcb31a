"""The package outside the checkout. Its dependencies are borrowed from this environment, so nothing is downloaded."""

import sys
import sysconfig
import venv
from pathlib import Path

from builds import ROOT, run, succeeded

OFFLINE = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation"]
WITHOUT_CHECKOUT = {"PYTHONPATH": ""}


def run_outside(*command, cwd=None):
    return succeeded(run(*command, cwd=cwd, **WITHOUT_CHECKOUT))


def packages_of(environment):
    return Path(sysconfig.get_path("purelib", vars={"base": environment}))


def install(environment, requirement):
    venv.create(environment)
    (packages_of(environment) / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    run_outside(environment / "bin" / "python", "-m", "pip", "install", *OFFLINE, "--ignore-installed", requirement)
    return packages_of(environment)


def install_from_wheel(environment):
    """The wheel stays in the environment's folder."""
    run_outside(sys.executable, "-m", "pip", "wheel", *OFFLINE, "--wheel-dir", environment, ROOT)
    install(environment, next(environment.glob("*.whl")))
