"""Each generic dbt test passes on good rows, and fails on each fault that it is there to find."""

import re

import duckdb
import jinja2
import pytest
from builds import ROOT

TABLES = """
    create table regions as from (values
        ('country', 'AT', 'country', 'AT'),
        ('federalstates', 'AT-1', 'country', 'AT'),
        ('federalstates', 'AT-2', 'country', 'AT'),
        ('districts', '101', 'federalstates', 'AT-1'),
        ('districts', '201', 'federalstates', 'AT-2')
    ) as _ (region_level, region_id, parent_level, parent_id);
    create table mart as
        select 2020 as year, region_level, region_id, sex, age, if(region_id = 'AT', 4, 2)::double as persons
        from regions, (values ('f'), ('m')) as sexes (sex), range(2) as ages (age);
    create table reference as from mart;
    create table published as
        select 2020 as year, 1 as state_code, 'f' as sex, 0 as age_from, 1 as age_to, 4 as persons;
"""
CELL = "region_id = 'AT-1' and sex = 'f' and age = 0"
MORE = f"update mart set persons = 3 where {CELL}"
LOST = f"delete from mart where {CELL}"
NAN = f"update mart set persons = 'nan' where {CELL}"
NULL = f"update mart set persons = null where {CELL}"

CASES = {
    "sums_match": (
        {"to": "reference", "by": ["year", "region_id"], "all_years": True},
        [MORE, LOST, NAN, "delete from mart", "delete from reference"],
    ),
    "levels_add_up": (
        {"by": ["sex", "age"], "regions": "regions"},
        [
            MORE,
            LOST,
            NAN,
            "update mart set persons = 1 + 2 * age where region_id = '101'",
            "insert into mart values (2020, 'districts', '999', 'f', 0, 1)",
        ],
    ),
    "unique_key": (
        {"key": ["year", "region_id", "sex", "age"]},
        [f"insert into mart from mart where {CELL}"],
    ),
    "within_range": (
        {"column_name": "persons", "at_most": 4, "whole": True},
        [NAN, NULL, *(f"update mart set persons = '{bad}'" for bad in (-1, 5, 0.5, "inf"))],
    ),
    "complete_grid": (
        {"last_age": 1, "regions": "regions"},
        [LOST, "delete from mart where region_id = '201'", f"update mart set age = 7 where {CELL}"],
    ),
    "holds": ({"condition": "persons in (2, 4)"}, [MORE, NULL]),
    "reaches_mart": (
        {
            "model": "published",
            "mart": "mart",
            "region_level": "federalstates",
            "region_id": "'AT-' || state_code",
            "by": ["sex"],
            "age_classes": True,
        },
        [MORE, LOST, NAN, "delete from mart"],
    ),
}


def failing_rows(name, fault=None, **options):
    source = (ROOT / "tests" / "generic" / f"{name}.sql").read_text()
    macro = re.sub(r"{% (end)?test\b", r"{% \1macro", source)
    query = getattr(jinja2.Template(macro).module, name)(**{"model": "mart"} | CASES[name][0] | options)
    with duckdb.connect() as connection:
        connection.execute(TABLES)
        if fault:
            connection.execute(fault)
        return connection.execute(query).fetchall()


def test_every_macro_has_cases():
    assert {path.stem for path in (ROOT / "tests" / "generic").glob("*.sql")} == set(CASES)


@pytest.mark.parametrize("name", CASES)
def test_passes_on_good_rows(name):
    assert failing_rows(name) == []


@pytest.mark.parametrize(("name", "fault"), [(name, fault) for name in CASES for fault in CASES[name][1]])
def test_fails_on_a_fault(name, fault):
    assert failing_rows(name, fault)


def test_sums_can_be_compared_in_only_the_groups_of_the_reference():
    others_lost = "delete from reference where region_id <> 'AT-1'"
    assert failing_rows("sums_match", others_lost, only_groups_of_to=True) == []
    assert failing_rows("sums_match", f"{others_lost}; {MORE}", only_groups_of_to=True)


@pytest.mark.parametrize("years_apart", [1, 27, 128])
@pytest.mark.parametrize("region", ["destination_id", "region_id"])
def test_unique_keys_without_an_age(region, years_apart):
    model = f"(select region_id, region_id as destination_id, sex, year + {years_apart} * age as year from mart)"
    options = {"model": model, "key": ["year", "sex", region]}
    assert failing_rows("unique_key", **options) == []
    assert failing_rows("unique_key", f"insert into mart from mart where {CELL}", **options)


BY_CHECKSUM = {
    "model": "(select * exclude (region_id), region_id as place from reference where region_level = 'federalstates')",
    "region_id": "place",
    "by": ["sex", "age"],
    "age_classes": False,
    "by_checksum": True,
}
SWAPPED = "update mart set persons = 1 + 2 * age where region_id = 'AT-1'"
NOBODY = f"update reference set persons = 0 where {CELL}"


@pytest.mark.parametrize("fault", [MORE, LOST, NAN, NULL, SWAPPED, NOBODY, "delete from mart"])
def test_checksums_find_one_wrong_cell(fault):
    assert failing_rows("reaches_mart", fault, **BY_CHECKSUM)


@pytest.mark.parametrize("harmless", [None, f"{NOBODY}; {LOST}", "alter table reference alter persons type integer"])
def test_checksums_do_not_depend_on_how_counts_are_stored(harmless):
    assert failing_rows("reaches_mart", harmless, **BY_CHECKSUM) == []
