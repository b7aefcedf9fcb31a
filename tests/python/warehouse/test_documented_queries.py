import re
import subprocess
import sys

import pytest
from builds import ROOT

QUERIES = [
    pytest.param(query, id=f"{page.name}-{number}")
    for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
    if page.name != "tutorial.md"  # it asks for real places
    for number, query in enumerate(re.findall(r"```sql\n(.*?)```", page.read_text(), re.DOTALL))
]


@pytest.mark.parametrize("query", QUERIES)
def test_returns_rows(sample, query):
    assert sample.rows(query)


def test_the_tutorial_reaches_its_plot(refined_austria, tmp_path):
    page = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
    totals, aged = re.findall(r"```sql\n(.*?)```", page, re.DOTALL)
    assert refined_austria.rows(totals)[0] == (2002, 232_930, 232_930, 232_930)
    assert 10_000 < dict(refined_austria.rows(aged))[2020] < 20_000
    assert " ".join(page.split()).count(" ".join(totals.split())) == 3  # in SQL, Python and R

    (tmp_path / "gepoc.duckdb").symlink_to(refined_austria.path)
    [script] = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True)
    assert (tmp_path / "graz.png").read_bytes().startswith(b"\x89PNG")
