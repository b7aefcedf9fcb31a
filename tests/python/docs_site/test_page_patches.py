"""The changes to dbt's page depend on its text, which a release of dbt may alter."""

from importlib.resources import files

import pytest

from gepoc_warehouse.docs.site import _GRAPH_STYLE, _patched
from gepoc_warehouse.errors import GepocError


@pytest.fixture(scope="module")
def page():
    return (files("dbt") / "task" / "docs" / "index.html").read_text(encoding="utf-8")


def test_every_patch_fits_the_installed_dbt(page, capsys):
    patched = _patched(page)
    assert all(ours in patched for ours in _GRAPH_STYLE.values())
    assert "shortcut icon" not in patched
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize("text", _GRAPH_STYLE)
def test_a_style_that_does_not_fit_is_reported(page, capsys, text):
    assert "Content-Security-Policy" in _patched(page.replace(text, ""))
    assert "keeps dbt's style" in capsys.readouterr().err


def test_there_is_no_site_without_the_policy(page):
    with pytest.raises(GepocError, match=r"dbt-core 1\..* lacks <meta charset"):
        _patched(page.replace('<meta charset="utf-8">', ""))
