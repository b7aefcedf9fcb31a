"""Our own projection, against the UN's and against what really followed, by the figures of docs/scenarios.md."""

import re
import shlex
import shutil

import pandas as pd
import pytest
from builds import ROOT, Warehouse, build_part, gepoc, succeeded

pytestmark = pytest.mark.builds

TOTALS = "select year, sum(persons) from intermediate.int_population_by_state group by 1"


@pytest.mark.evidence
def test_the_uns_assumptions_lead_near_the_uns_results(real_data, tmp_path, figure):
    raw = tmp_path / "raw"
    for name in ("austria", "un-projection"):
        shutil.copytree(real_data / name, raw / name)
    ours = dict(build_part(tmp_path, raw, "scenario: un_medium", "int_population_by_state").rows(TOTALS))
    theirs = pd.read_csv(real_data / "un-projection" / "results.csv", index_col="year").iloc[:, 0]
    assert max(ours) == 2101
    for year in (2030, 2050, 2100):
        assert ours[year] == pytest.approx(theirs[year], rel=0.028)
        figure(f"against the UN in {year}", theirs[year], ours[year], ours[year] / theirs[year] - 1)


@pytest.mark.parametrize(("warehouse", "first_year"), [("austria", "2012"), ("long_stand_in", "2002")])
def test_a_backtest_reproduces_the_states_of_2022(request, warehouse, first_year, figure):
    query = """
        select max(abs(bias)) filter (region_id = 'AT'), max(abs(bias)) filter (region_id <> 'AT'),
            count(distinct region_id)
        from backtest_errors where quantity = 'projection' group by age_group order by age_group <> 'all', age_group
    """
    austria, worst_state, regions = zip(*request.getfixturevalue(warehouse).rows(query), strict=True)
    assert set(regions) == {10}
    figure(f"projection from {first_year}, Austria", *austria)
    figure(f"projection from {first_year}, worst state", *worst_state)


def test_the_manuals_tutorial(refined_sample, sample_raw, tmp_path):
    page = (ROOT / "docs" / "scenarios.md").read_text(encoding="utf-8").partition("\n## The assumptions file")[0]
    shutil.copytree(sample_raw, tmp_path / "data" / "raw")
    shutil.copy(refined_sample.path, tmp_path)
    outputs = []
    for language, block in re.findall(r"```(sh|csv)\n(.*?)```", page, re.DOTALL):
        if language == "csv":
            started = tmp_path / "data" / "raw" / "assumptions.csv"
            assert "my_scenario,life_expectancy_women,AT,2024," in started.read_text()
            started.write_text(block)
        else:
            outputs += [succeeded(gepoc(*shlex.split(line)[1:], cwd=tmp_path)) for line in block.splitlines()]

    assert re.search(r"fewer_births +to 1 January 2041", outputs[1])
    assert "gepoc project" in outputs[0]
    assert 'own scenario "fewer_births", which is not official' in " ".join(outputs[3].split())
    own = Warehouse(tmp_path / "gepoc.duckdb")
    assert own.value("select count(*) from assumptions_by_scenario") == 3
    [query] = re.findall(r"```sql\n(.*?)```", page, re.DOTALL)
    children = dict(own.rows(query))
    assert children["fewer_births"] < children["main"]
    assert "fewer_births" in next(tmp_path.rglob("comparison*.html")).read_text(encoding="utf-8")
