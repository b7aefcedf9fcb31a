import csv
import json
import re

import duckdb
import pytest
from builds import PINNED, span

STATES = {"AT11": 1, "AT21": 2, "AT12": 3, "AT31": 4, "AT32": 5, "AT22": 6, "AT33": 7, "AT34": 8, "AT13": 9}


def export_rows(path):
    """The data rows of a one-value-per-row STATcube export, read without the product's reader."""
    with path.open(encoding="cp1252", newline="") as file:
        for row in csv.reader(file, delimiter=";"):
            if "2025" in row and row[-2].isdigit():
                yield row


def code(label):
    return re.search(r"<(\w+)>", label)[1]


@pytest.mark.parametrize("mart", ["interregional_flows", "internal_emigrants", "internal_immigrants"])
def test_years(austria, mart):
    assert austria.years(mart, "districts_districts") == [*span(2002, 2021), 2025]
    assert austria.years("internal_emigration_probabilities", "districts_districts") == span(2002, 2021)


def test_2025_has_every_move_and_district(austria):
    query = """
        select sum(persons), count(distinct origin_id), count(distinct destination_id) from internal_migrants
        where year = 2025 and region_level = 'districts_districts'
    """
    assert austria.rows(query) == [(pytest.approx(744_642, abs=1e-3), 116, 116)]


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("age_origin", "age, origin_id"),
        ("age_destination", "age, destination_id"),
        ("origin_destination", "origin_id, destination_id"),
    ],
)
def test_2025_meets_the_statcube_margins(austria, real_data, name, keys):
    published = {
        (int(row[2].split()[0]) if name.startswith("age") else code(row[2]), code(row[3])): int(row[4])
        for path in (real_data / "austria" / "statcube").glob(f"{name}_*.csv")
        for row in export_rows(path)
    }
    query = f"select {keys}, sum(persons) from internal_migrants where year = 2025 and region_level = ? group by all"
    built = {(first, second): persons for first, second, persons in austria.rows(query, "districts_districts")}
    assert built == pytest.approx(published, abs=1e-3)


def test_2025_misplaces_few_moves_against_the_true_table(austria, real_data, figure):
    truth = {
        (int(age.split()[0]), f"AT-{STATES[code(origin)]}", f"AT-{STATES[code(destination)]}"): int(moves)
        for age, _, origin, _, destination, moves, _ in export_rows(real_data / "specimens/statcube/full_federal.csv")
    }
    query = """
        select age, origin_id, destination_id, sum(persons) from internal_migrants
        where year = 2025 and region_level = 'federalstates' group by all
    """
    built = {tuple(key): persons for *key, persons in austria.rows(query)}
    error = sum(abs(built.get(key, 0) - truth.get(key, 0)) for key in built | truth)
    assert sum(truth.values()) == 744_642
    assert error / 2 / 744_642 <= PINNED["internal_migration"]["misplaced_limit"]
    figure("misplaced moves", error / 2 / 744_642)


@pytest.mark.parametrize(
    ("flow", "state", "is_within"),
    [
        ("internal_arrivals", "destination", False),
        ("internal_departures", "origin", False),
        ("moves_within", "origin", True),
    ],
)
def test_states_equal_the_workbooks_by_sex(austria, flow, state, is_within):
    built = f"""
        select year, {state}_id[4]::integer, sex, round(sum(persons), 6) from interregional_flows
        where region_level = 'federalstates' and year < 2025 and (origin_id = destination_id) = ?
        group by all order by all
    """
    published = "select year, state_code, sex, persons from staging.stg_workbook_migration"
    assert austria.rows(built, is_within) == austria.rows(f"{published} where flow = ? and sex > '' order by all", flow)


def test_the_balance_leaves_the_official_correction_for_each_sex(austria):
    query = """
        select count(*), max(abs(residual - value))
        from population_balance
        join intermediate.int_regions using (region_level, region_id)
        join staging.stg_workbook_indicators using (year, region_code, sex)
        where indicator = 'statistical_correction' and region_level = 'federalstates'
    """
    assert austria.rows(query) == [(9 * 20 * 2, pytest.approx(0, abs=1e-6))]


def test_a_one_year_query_reads_only_that_year(austria):
    query = "select sum(persons) from internal_migrants where year = 2010 and region_level = 'districts_districts'"
    with duckdb.connect(austria.path, read_only=True) as connection:
        plan = connection.execute(f"explain (format json) {query}").fetchall()[0][1]

    def scans(node):
        if "int_internal_migrants" in str(node["extra_info"].get("Table")):
            yield str(node["extra_info"]["Filters"]).replace(" ", "").replace('"', "")
        for child in node["children"]:
            yield from scans(child)

    filters = list(scans(json.loads(plan)[0]))
    assert filters
    assert all("year=2010" in each for each in filters)
