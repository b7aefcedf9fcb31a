import re
import shlex
import shutil
import subprocess
import sys

import pandas as pd
import pytest
from builds import ROOT, run, succeeded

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
    vienna = totals.replace("Graz", "Wien").replace("is_chosen", "scenario = 'trend'")
    _, persons, low, high = refined_austria.rows(vienna)[-1]
    assert low < 0.95 * persons < 1.05 * persons < high  # a whole state has no error but the state's

    (tmp_path / "graz.sql").write_text(totals)
    (tmp_path / "gepoc.duckdb").symlink_to(refined_austria.path)
    [script] = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True)
    assert (tmp_path / "graz.png").read_bytes().startswith(b"\x89PNG")


def test_the_tutorial_answers_the_school_planner(refined_austria, real_data, cases, tmp_path):
    section = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8").partition("Plan a school")[2]
    estate, commands = re.findall(r"```(?:csv|sh)\n(.*?)```", section, re.DOTALL)[:2]
    raw = tmp_path / "data" / "raw"
    raw.mkdir(parents=True)
    for pattern in ("austria", "areas/Bev_Zeitreihe*", "households", "specimens/tables/BevVeraend_Komp*"):
        published = next(real_data.glob(pattern))
        (raw / published.name).symlink_to(published)
    (raw / "vienna").symlink_to(cases / "vienna")
    (raw / "estate.csv").write_text(estate)
    shutil.copy(refined_austria.path, tmp_path / "gepoc.duckdb")
    for command in commands.splitlines():
        succeeded(run(*shlex.split(command), cwd=tmp_path))

    table = pd.read_excel(tmp_path / "school.xlsx", "Data", engine="openpyxl")
    table = table.set_index(["Scenario", "Year"]).sort_index()
    assert len(table) == 2 * 16
    assert ((table["Low"] < table["People"]) & (table["People"] < table["High"])).all()
    extra = table.loc["new_estate", "People"] - table.loc["trend", "People"]
    assert extra[2028] == pytest.approx(0, abs=1e-6)
    assert 0 < extra[2040] < 0.85 * extra.max()
    assert 20 < extra.max() < (table["High"] - table["Low"]).min()
