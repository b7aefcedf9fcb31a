import re

import pytest
from builds import ROOT

QUERIES = [
    pytest.param(query, id=f"{page.name}-{number}")
    for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
    for number, query in enumerate(re.findall(r"```sql\n(.*?)```", page.read_text(), re.DOTALL))
]


@pytest.mark.parametrize("query", QUERIES)
def test_returns_rows(sample, query):
    assert sample.rows(query)
