"""Small files in other layouts than the sample's."""

from itertools import product

import pytest

from gepoc_sources.readers import RawDataError
from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.sources import movement_forecast, population_forecast

YEARS = (2030, 2031, 2032)
STATES = range(1, 10)
AGES = {"ALT-1": "unter 15 Jahre", "ALT-2": "15 bis 64 Jahre", "ALT-3": "65 Jahre und älter"}


def lists(**files):
    return CodeLists(by_file=files)


def population_lines(ages=AGES, sexes=(1, 2)):
    cells = product(YEARS, STATES, sexes, ages)
    lines = [f"C11-{sex},{age},A10-{year},B00-{state},{state * sex},:" for year, state, sex, age in cells]
    return ["C-C11-0,C-GALT-0,C-A10-0,C-B00-0,F-S19V3,F-S19V4", *lines]


@pytest.fixture
def read(reading_of):
    def table(module, lines, code_lists=None):
        collection = Collection()
        piece = reading_of(module.SOURCE, "\n".join(lines), code_lists).piece
        if problems := list(module.SOURCE.assemble(collection, {"data": piece})):
            raise RawDataError(problems)
        return collection.table("forecast_" + module.SOURCE.name.removesuffix("_forecast"))

    return table


@pytest.mark.parametrize(
    ("ages", "labels", "last_classes"),
    [
        (AGES, AGES, [(15, 64), (65, 100)]),
        ([f"GALT15J75-{code}" for code in range(1, 7)], {}, [(60, 74), (75, 100)]),
        ([f"GALT5J100-{code}" for code in range(1, 21)], {}, [(90, 94), (95, 100)]),
        ([*(f"GALTEJ112-{code}" for code in range(1, 101)), "GALT5J100-21"], {}, [(99, 99), (100, 100)]),
        ([f"GALTEJ112-{code}" for code in range(1, 112)], {}, [(99, 99), (100, 100)]),
    ],
)
def test_age_classes_by_label_or_prefix(read, ages, labels, last_classes):
    rows = read(population_forecast, population_lines(ages), lists(ages=labels))
    assert sorted(set(zip(rows["age_from"], rows["age_to"], strict=True)))[-2:] == last_classes
    assert set(rows["scenario"]) == {"ageing"}
    assert rows.query("year == 2031 and state_code == 4 and sex == 'f'")["persons"].sum() == 8 * len(ages)


def test_totals_are_checked_and_not_counted(read):
    lines = population_lines(sexes=(1, 2, 3))
    assert read(population_forecast, lines, lists(ages=AGES))["persons"].sum() == 45 * 3 * 9
    with pytest.raises(RawDataError, match="total over sex is 30, but its parts sum to 27"):
        read(population_forecast, [*lines[:-1], lines[-1].replace(",27,", ",30,")], lists(ages=AGES))


@pytest.mark.parametrize(
    ("change", "labels", "message"),
    [
        (lambda lines: lines[:-1], AGES, "year 2032, state code 9, sex f, age from 65: no value"),
        (lambda lines: [x for x in lines if "2031" not in x], AGES, "year 2031.*no value"),
        (lambda lines: [x for x in lines if "ALT-3" not in x], AGES, "no open age class"),
        (lambda lines: [*lines, lines[-1]], AGES, "duplicate"),
        (lambda lines: [*lines, "C11-0,ALT-1,A10-2030,B00-1,5,"], AGES, "not classifiable"),
        (lambda lines: [lines[0].replace("V3", "V8"), *lines[1:]], AGES, "no variant has a value"),
        (list, AGES | {"ALT-2": "15 bis 59 Jahre"}, "from 15 and from 65 overlap, leave a gap"),
        (list, {}, "unknown age code ALT-1"),
    ],
)
def test_a_broken_population_forecast_is_refused(read, change, labels, message):
    with pytest.raises(RawDataError, match=message):
        read(population_forecast, change(population_lines()), lists(ages=labels))


def test_a_file_goes_by_its_own_header_and_otherwise_needs_agreement(read):
    columns = dict.fromkeys(population_lines()[0].split(","), "Spalte")
    growth, main = (columns | {"F-S19V3": label} for label in ("Wachstum", "Hauptvariante"))
    rows = read(population_forecast, population_lines(), lists(ages=AGES, other=main, data_HEADER=growth))
    assert set(rows["scenario"]) == {"growth"}
    with pytest.raises(RawDataError, match="disagree on its variants"):
        read(population_forecast, population_lines(), lists(ages=AGES, other=main, third=growth))


def movement_lines(flows=range(1, 7)):
    def persons(year, state, flow):
        return -5 if flow == 7 else 0 if (year, flow) == (2001, 3) else 10 * state + flow

    cells = product(flows, STATES, (2001, *range(2011, 2033)))
    lines = [f"BEWART-{flow};B00-{state};A10-{year};{persons(year, state, flow)}" for flow, state, year in cells]
    return ["C-BEWART-0;C-B00-0;C-A10-0;F-S25V1", *lines]


def test_flows_by_number_without_the_migration_of_a_year_of_zeros(read):
    rows = read(movement_forecast, movement_lines()).query("state_code == 2 and year == 2001")
    assert dict(zip(rows["flow"], rows["persons"], strict=True)) == {
        "births": 21,
        "deaths": 22,
        "internal_arrivals": 25,
        "internal_departures": 26,
    }


def test_flows_by_label(read):
    labels = {"BEWART-1": "Sterbefälle", "BEWART-2": "Lebendgeborene", "BEWART-7": "Geburtenbilanz"}
    rows = read(movement_forecast, movement_lines(range(1, 8)), lists(flows=labels))
    assert set(rows.query("state_code == 2 and flow == 'births'")["persons"]) == {22}
    assert rows["flow"].nunique() == 6


@pytest.mark.parametrize(
    ("cut", "message"), [(1, "year 2032, state code 9: no value"), (9 * 23, "no rows for internal_departures")]
)
def test_a_cut_movement_forecast_is_refused(read, cut, message):
    with pytest.raises(RawDataError, match=message):
        read(movement_forecast, movement_lines()[:-cut])
