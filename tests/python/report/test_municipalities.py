"""The report's maps of growth, and its backtest of the municipalities."""

import duckdb
import pytest
import shapely
from report_pages import AWKWARD, report_of

from gepoc_warehouse.report.labels import MINUS

STUB = """
create table model_constants as
select 100 as max_age, 2022 as census_year, 'refined' as method, 'main' as scenario, true as is_synthetic;
create table regions as
select 'municipalities_districts' as region_level, *
from (values ('10101', 'Small'), ('10102', 'Large'), ('10103', 'Empty')) as places(region_id, name);
create table provenance as
select 'population' as quantity, 'municipalities_districts' as region_level, *, '' as method, '' as sources
from (values (2002, 'estimated', 'estimated'), (2012, 'estimated', 'observed'), (2022, 'observed', 'observed'),
    (2040, 'forecast', 'forecast')) as years(year, basis, total_basis);
create table population as
select 'municipalities_districts' as region_level, 'f' as sex, 30 as age, *
from (values (2012, '10101', 125), (2022, '10101', 100), (2012, '10102', 8000), (2022, '10102', 10000),
    (2040, '10102', 11000), (2040, '10103', 5)) as cells(year, region_id, persons);
create table backtest_population as
from (values
    ('paper', 2021, '10101', 1, 110, 105, 115, 100), ('paper', 2022, '10101', 2, 130, 110, 150, 100),
    ('paper', 2022, '10102', 2, 9000, 8000, 10000, 10000), ('paper', 2022, '10103', 2, 3, 0, 6, 0),
    ('refined', 2021, '10101', 1, 101, 95, 107, 100), ('refined', 2022, '10101', 2, 105, 101, 109, 100),
    ('refined', 2022, '10102', 2, 9900, 9700, 10100, 10000)
) as cells(method, year, region_id, years_ahead, persons, low, high, counted);
create table backtest_errors as
select 'population_by_age' as quantity, 'paper' as method, 'AT' as region_id, 'all' as age_group,
    0.057::double as misplaced_share, 0::double as bias;
create table region_borders (region_level text, region_id text, geometry blob)
"""


def page_of(folder, change="", *parameters):
    with duckdb.connect(folder / "stub.duckdb") as connection:
        connection.execute(STUB)
        squares = [(f"1010{at}", shapely.box(at, 47, at + 1, 48).wkb) for at in (1, 2, 3)]
        connection.executemany("insert into region_borders values ('municipalities_districts', ?, ?)", squares)
        if change:
            connection.execute(change, parameters)
    return report_of(folder / "stub.duckdb", folder)


def described(page, section):
    return " ".join(image["alt"] for image in page.images[section]).replace(MINUS, "-")


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    return page_of(tmp_path_factory.mktemp("report"))


def test_growth_runs_between_counted_years_and_on_into_the_forecast(page):
    maps = described(page, "growth")
    assert "2012 (observed) to 2022 (observed), in per cent: from -20.0 in Small to +25.0 in Large" in maps
    assert "2022 (observed) to 2040 (forecast), in per cent: from -100 in Small to +10.0 in Large" in maps
    assert "fixed share" not in page.text("growth")


def test_errors_and_coverage_are_given_by_size_and_years_ahead(page):
    text = page.text("backtest")
    assert "All municipalities 16.7% 2.3% Under 1,000 people 20.0% 3.0% 5,000 or more 10.0% 1.0%" in text
    assert "All municipalities 33.3% 66.7% Under 1,000 people 0.0% 50.0% 5,000 or more 100.0% 100.0%" in text
    assert "sex and age paper Whole country 5.70" in text
    assert "paper has 20.0% after 2 years; refined has 3.0% after 2 years" in described(page, "backtest")


def test_each_method_has_a_map_of_its_last_errors(page):
    assert "2022, paper method, in per cent: from -10.0 in Large to +30.0 in Small" in described(page, "backtest")
    assert "2022, refined method, in per cent: from -1.00 in Large to +5.00 in Small" in described(page, "backtest")


@pytest.mark.parametrize(
    ("change", "section", "sentence"),
    [
        ("delete from backtest_population", "backtest", "were not tested"),
        ("drop table backtest_population", "backtest", "earlier release"),
        ("delete from region_borders", "growth", "needs a border file"),
        ("update model_constants set method = 'paper'", "growth", "fixed share"),
    ],
)
def test_what_is_missing_is_explained(tmp_path, change, section, sentence):
    assert sentence in page_of(tmp_path, change).text(section)


def test_a_name_stays_text(tmp_path):
    page = page_of(tmp_path, "update regions set name = ?", AWKWARD)
    assert AWKWARD in described(page, "growth")
    assert "script" not in {tag for tag, _ in page.tags}
