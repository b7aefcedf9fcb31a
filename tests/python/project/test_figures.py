"""The manual quotes what `make evidence` measured."""

import pytest
from builds import ROOT
from figures import recorded, requoted


@pytest.mark.parametrize("name", recorded())
def test_the_manual_quotes_the_measured_figure(name):
    figure = recorded()[name]
    assert figure["quoted"], "no page quotes this figure"
    for page, words in figure["quoted"].items():
        is_current = requoted(page, words, figure["values"]) == (ROOT / page).read_text(encoding="utf-8")
        assert is_current, f"{page} should say: {words.format(*figure['values'])}"
