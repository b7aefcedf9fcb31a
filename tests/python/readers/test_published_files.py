import duckdb
import pytest

from gepoc_sources.readers import read_raw_folder
from gepoc_warehouse.bookkeeping.landing import write_tables

pytestmark = pytest.mark.builds

STATES_2021 = "year = 2021 and state_code > 0"


@pytest.fixture(scope="module")
def landed(real_data):
    raw = read_raw_folder(real_data)
    assert not raw.is_synthetic
    specimens = {file.source for file in raw.files if file.file.startswith("specimens/")}
    assert specimens <= {"statcube", "area_components"}
    with duckdb.connect() as connection:
        write_tables(connection, raw)
        connection.execute("use raw")
        yield connection


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        (
            "sum(persons), count(distinct municipality_code) from municipal_population where year = 2020",
            (8_901_064, 2117),
        ),
        (f"sum(persons) from workbook_population where {STATES_2021}", (8_978_929,)),
        (f"sum(persons) from workbook_births where {STATES_2021}", (86_078,)),
        (f"sum(persons) from workbook_births_by_mother where {STATES_2021}", (86_078,)),
        (f"sum(persons) from workbook_deaths where {STATES_2021}", (91_962,)),
        (
            "sum(persons) filter (flow = 'immigration'), sum(persons) filter (flow = 'emigration') "
            f"from workbook_migration where {STATES_2021} and sex is null",
            (154_202, 101_714),
        ),
        ("min(year), max(year), count(distinct municipality_code) from area_totals", (2002, 2025, 2114)),
        ("persons from area_totals where year = 2002 and municipality_code = 60101", (232_930,)),
        ("sum(births), sum(deaths) from area_events where year = 2024", (77_238, 88_486)),
        ("min(year), max(year) from workbook_deaths", (1961, 2021)),
        (
            "list(age_from order by year) from workbook_deaths "
            "where age_to = 100 and state_code = 1 and sex = 'm' and year in (1969, 1970, 2017)",
            ([95, 99, 100],),
        ),
        (
            "list(round(value, 1) order by indicator, age) from workbook_indicators "
            "where year = 2021 and state_code = 1 and sex is distinct from 'f' and value <> 6",
            ([79.3, 17.7, 31.5, 12.0, 1.4],),
        ),
        ("count(distinct registration_district_code) from vienna_population", (250,)),
        (
            "list(persons order by year) from vienna_population where registration_district_code = 9010101 "
            "and sex = 'f' and age_from = 75 and year in (2014, 2015, 2024)",
            ([267, 270, 293],),
        ),
    ],
)
def test_published_figures(landed, query, expected):
    assert landed.execute(f"select {query}").fetchall() == [expected]
