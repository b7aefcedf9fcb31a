"""An earlier database against the counts of a later one, on three municipalities that can be followed by hand."""

import duckdb
import pytest
from report_pages import Page

from gepoc_warehouse.cli import main
from gepoc_warehouse.report.labels import MINUS

SCRIPT = """
create table model_constants as
select 100 as max_age, {year} as census_year, 'refined' as method, 'trend' as scenario, true as is_synthetic;
create table source_files as
select 'a.csv' as file, 'population' as source, '{year}' as sha256, 1 as bytes, 2000 as first_year, {year} as last_year,
    'Nobody' as publisher, 'CC0' as licence;
create table regions as
select 'municipalities_districts' as region_level, *
from (values ('10101', 'A'), ('10102', 'B'), ('10103', 'C')) r(region_id, name);
create table population_by_age_group as
select 'trend' as scenario, 'municipalities_districts' as region_level, 'all' as age_group, year, region_id,
    persons::double as persons, if(year <= {year}, persons, persons - 15) as low,
    if(year <= {year}, persons, persons + 15) as high, if(year <= {year}, 'counted', 'forecast') as basis
from (values {rows}) cells(year, region_id, persons)
"""
ROWS = "(2024, '10101', {}), (2025, '10101', {}), (2025, '10102', {}), (2025, '10103', {})"


@pytest.mark.parametrize("order", [1, -1])
def test_the_earlier_figures_are_scored_whichever_database_is_named_first(tmp_path, order):
    for year, people in ((2024, (99, 110, 170, 6060)), (2025, (100, 100, 200, 6000))):
        with duckdb.connect(tmp_path / f"{year}.duckdb") as connection:
            connection.execute(SCRIPT.format(year=year, rows=ROWS.format(*people)))
    first, second = [str(tmp_path / f"{year}.duckdb") for year in (2025, 2024)][::order]
    assert main(["report", str(tmp_path / "report.html"), "--database", first, "--compare", second]) == 0
    text = Page(tmp_path / "report.html").text("score").replace(MINUS, "-")
    assert "1 was revised" in text
    assert "Under 1,000 people 2 12.5% -6.67% 50%" in text
    assert "5,000 or more 1 1.0% +1.00% 0%" in text
    assert "Total 3 8.7% +0.63% 33%" in text
