"""Sibling tables, vintages and damage, on some years and two variants of the stand-in forecast."""

import pickle
from itertools import permutations

import pandas as pd
import pytest

from gepoc_sources.readers import RawDataError
from gepoc_sources.readers import folder as folder_reader
from gepoc_sources.readers.checks import forecasts as checks
from gepoc_sources.readers.files import take_inventory
from gepoc_sources.readers.sources import code_list, indicator_forecast, movement_forecast, population_forecast

YEAR, STATE, SEX, FLOW, AGE = "C-A10-0", "C-B00-0", "C-C11-0", "C-BEWART-0", "C-GALTEJ100UA-0"
MAIN, GROWTH = "F-S25V1", "F-S25V2"
SINGLE, FIVE, FIFTEEN = (f"OGD_bevjahresanf_PR_BEVJA_{number}.csv" for number in (9, 10, 11))
EVENTS, INDICATORS = "OGD_bevbewegung_BEV_BEW_3.csv", "OGD_demoind_DEM_IND_3.csv"
HORIZON = 2035


def numbers(table, column):
    rows, codes = table[column].factorize()
    return pd.Series(codes.str.replace(r".*-", "", regex=True).astype(int)[rows], table.index)


def at(table, **codes):
    columns = {"year": YEAR, "state": STATE, "sex": SEX, "flow": FLOW, "age": AGE}
    return pd.concat([numbers(table, columns[name]) == code for name, code in codes.items()], axis=1).all(axis=1)


def changed(table, where, value):
    return table.astype({MAIN: object}).assign(**{MAIN: lambda rows: rows[MAIN].mask(where, value)})


def scaled(table, factor, since):
    variants = table.columns.intersection([MAIN, GROWTH])
    factors = (numbers(table, YEAR) >= since) * (factor - 1) + 1
    return table.assign(**{column: (table[column] * factors).round().astype(int) for column in variants})


def until(table, year):
    return table[numbers(table, YEAR) <= year]


@pytest.fixture(scope="module")
def mirrored(cases):
    def table(name):
        rows = pd.read_csv(cases / "forecast-mirror" / "data" / name, sep=";")
        years = numbers(rows, YEAR)
        is_kept = years.between(2019, HORIZON) | years.isin([1962, 1980, 2001, 2002, 2003, 2004])
        return rows[is_kept].filter(regex=f"^C-|{MAIN}$|{GROWTH}$")

    return {name: table(name) for name in (SINGLE, FIVE, FIFTEEN, EVENTS, INDICATORS)}


@pytest.fixture(scope="module")
def observed(real_data, cases):
    """The published workbooks, which end in 2021, and the stand-in's code lists. Pickled, for quick copies."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(folder_reader, "SOURCES", folder_reader.SOURCES[:3])
        patch.setattr(folder_reader, "CHECKS", ())
        collection = folder_reader.survey_inventory(take_inventory(real_data / "austria")).collection
        patch.setattr(folder_reader, "SOURCES", [code_list.SOURCE])
        lists = folder_reader.survey_inventory(take_inventory(cases / "forecast-mirror" / "data")).collection.code_lists
    lists.by_file = {name: labels for name, labels in lists.by_file.items() if YEAR not in name}
    collection.code_lists, collection.refused_sources = lists, []
    return pickle.dumps(collection)


@pytest.fixture
def read(observed, tmp_path_factory, monkeypatch):
    sources = [module.SOURCE for module in (code_list, population_forecast, movement_forecast, indicator_forecast)]
    monkeypatch.setattr(folder_reader, "SOURCES", sources)
    monkeypatch.setattr(folder_reader, "CHECKS", [x for x in folder_reader.CHECKS if x.__module__ == checks.__name__])
    monkeypatch.setattr(folder_reader, "Collection", lambda: pickle.loads(observed))

    def collection(files):
        folder = tmp_path_factory.mktemp("forecast")
        for name, table in files.items():
            (folder / name).write_text(table if isinstance(table, str) else table.to_csv(sep=";", index=False))
        survey = folder_reader.survey_inventory(take_inventory(folder))
        if survey.problems:
            raise RawDataError(survey.problems)
        return survey.collection

    return collection


def landed(collection, table, query):
    return collection.table(f"forecast_{table}").query(query)


def test_each_variant_comes_from_its_finest_table_whatever_the_names(read, mirrored):
    collection = read({"c.csv": mirrored[SINGLE], "b.csv": mirrored[FIVE], "a.csv": mirrored[FIFTEEN]})
    for scenario, name, column in (("main", SINGLE, MAIN), ("growth", FIVE, GROWTH)):
        rows = landed(collection, "population", f"scenario == '{scenario}' and year == {HORIZON}")
        published = mirrored[name][at(mirrored[name], year=HORIZON)]
        assert rows.sort_values(["state_code", "age_from", "sex"])["persons"].tolist() == published[column].tolist()
    past = landed(collection, "population", "scenario == 'main' and year == 1980")
    assert (len(past), past["age_from"].max(), past["age_to"].max()) == (9 * 2 * 96, 95, 100)
    assert (list(collection.unused_files), collection.notices) == (["a.csv"], [])


@pytest.mark.parametrize("last_event_year", [HORIZON, HORIZON - 1])
def test_population_and_events_end_together_or_a_year_apart(read, mirrored, last_event_year):
    collection = read({FIVE: mirrored[FIVE], EVENTS: until(mirrored[EVENTS], last_event_year)})
    assert (collection.table("forecast_movement")["year"].max(), collection.notices) == (last_event_year, [])


def test_a_missing_row_is_a_zero_among_few_persons(read, mirrored):
    single = mirrored[SINGLE]
    collection = read({SINGLE: single[~at(single, year=2023, state=1, sex=1, age=100)]})
    rows = landed(collection, "population", "year == 2023 and state_code == 1 and sex == 'm' and age_from == 99")
    assert rows["persons"].tolist() == [0]


def test_a_missing_row_among_many_persons_needs_a_sibling_that_confirms_it(read, mirrored):
    single, five = mirrored[SINGLE], mirrored[FIVE].copy()
    is_left_out = at(single, year=2030, state=9, sex=2, age=100)
    with pytest.raises(RawDataError, match="year 2030, state code 9, sex f, age from 99: no value"):
        read({SINGLE: single[~is_left_out]})
    with pytest.raises(RawDataError, match=f"year 2030, state code 9, sex f, age from 95: .* in {FIVE}"):
        read({SINGLE: single[~is_left_out], FIVE: five})
    five.loc[five.index[at(five, year=2030, state=9, sex=2)][-1], MAIN] -= single.loc[is_left_out, MAIN].item()
    assert (
        len(landed(read({SINGLE: single[~is_left_out], FIVE: five}), "population", "persons == 0 and year > 2022")) == 1
    )


def test_siblings_may_differ_by_rounding_only(read, mirrored):
    five = mirrored[FIVE]
    assert read({SINGLE: mirrored[SINGLE], FIVE: five.assign(**{MAIN: five[MAIN] + 3})}).notices == []
    with pytest.raises(RawDataError, match="year 2023, state code 1, sex m, age from 0: the age group has"):
        read({SINGLE: mirrored[SINGLE], FIVE: five.assign(**{MAIN: five[MAIN] + 4})})
    with pytest.raises(RawDataError, match="nothing shows that either is of a newer vintage"):
        read({SINGLE: mirrored[SINGLE], FIVE: scaled(five, 1.05, since=2023)})


@pytest.mark.parametrize("value", [0, -5, "x", "", 9_999_999])
@pytest.mark.parametrize(("name", "table"), [(SINGLE, "population"), (EVENTS, "movement")])
def test_odd_values_of_observed_years_stop_nothing(read, mirrored, name, table, value):
    rows = mirrored[name]
    odd = changed(rows, at(rows, state=8) & numbers(rows, YEAR).isin([1962, 2021]), value)
    future = landed(read({name: odd}), table, "year > 2022 and scenario == 'main'")
    assert future["persons"].sum() == rows.loc[numbers(rows, YEAR) > 2022, MAIN].sum()


@pytest.mark.parametrize("value", [0, -5, "x", ""])
@pytest.mark.parametrize(("name", "year"), [(SINGLE, 2023), (EVENTS, 2022)])
def test_the_first_year_after_the_workbooks_is_strict(read, mirrored, name, year, value):
    with pytest.raises(RawDataError, match=name):
        read({name: changed(mirrored[name], at(mirrored[name], state=8, year=year), value)})


@pytest.mark.parametrize("value", [0, "x", "", 9_999_999])
def test_early_migration_lands_only_from_sound_years(read, mirrored, value):
    events = mirrored[EVENTS]
    early = [events[at(events, year=2002)].assign(**{YEAR: f"A10-{year}"}) for year in (1997, 1998)]
    events = pd.concat([*early, events], ignore_index=True)
    collection = read({EVENTS: changed(events, at(events, year=1998, state=8, flow=3), value)})
    flows = landed(collection, "movement", "scenario == 'main'").groupby("year")["flow"].agg(set)
    assert flows[1997] - flows[1998] == {"immigration", "emigration"}


def test_counts_in_thousands_are_refused(read, mirrored):
    for name in (FIVE, EVENTS):
        with pytest.raises(RawDataError, match="counts something else"):
            read({name: scaled(mirrored[name], 0.001, since=0)})


@pytest.mark.parametrize("is_ascending", [True, False])
@pytest.mark.parametrize(
    ("name", "order"),
    [
        *((SINGLE, order) for order in permutations([YEAR, STATE, SEX, AGE], 2)),
        *((EVENTS, order) for order in permutations([YEAR, STATE, FLOW], 2)),
    ],
)
def test_a_cut_file_is_refused_in_any_order(read, mirrored, name, order, is_ascending):
    rows = mirrored[name][numbers(mirrored[name], YEAR).between(2023 if name == SINGLE else 2022, 2026)]
    rows = rows.sort_values(list(order), key=lambda cells: numbers(rows, cells.name), ascending=is_ascending)
    last_block = rows[order[0]] == rows[order[0]].iloc[-1]
    cuts = [last_block & (rows[order[1]] == rows[order[1]].iloc[-1])]
    if order[0] != YEAR or not is_ascending:
        cuts.append(last_block)
    for is_lost in cuts:
        with pytest.raises(RawDataError, match=name):
            read({name: rows[~is_lost]})


@pytest.mark.parametrize("name", [FIVE, EVENTS])
@pytest.mark.parametrize("lost_characters", [2, 4, 9, 20])
def test_a_cut_within_the_last_line_is_refused(read, mirrored, name, lost_characters):
    with pytest.raises(RawDataError, match=f"{name}.*truncated"):
        read({name: mirrored[name].to_csv(sep=";", index=False)[:-lost_characters]})


@pytest.mark.parametrize(("name", "other"), [(SINGLE, FIVE), (FIFTEEN, FIVE), (EVENTS, FIVE), (FIVE, EVENTS)])
def test_a_cut_between_years_shows_against_another_file(read, mirrored, name, other):
    with pytest.raises(RawDataError, match=f"{name}, whole file: ends in 2030, but {other} in {HORIZON}"):
        read({name: until(mirrored[name], 2030), other: mirrored[other]})


def test_a_cut_between_years_shows_against_the_code_list(read, mirrored):
    files = {
        INDICATORS: until(mirrored[INDICATORS], 2030),
        INDICATORS.replace(".csv", f"_{YEAR}.csv"): f"code;name;;en_name\nA10-{HORIZON};{HORIZON};;\n",
    }
    [notice] = read(files).notices
    assert f"ends in 2030, but its code list of years in {HORIZON}" in notice
    with pytest.raises(RawDataError, match=f"{INDICATORS}, whole file: ends in 2030"):
        read(files | {EVENTS: mirrored[EVENTS]})


def test_a_file_without_a_future_is_refused(read, mirrored):
    with pytest.raises(RawDataError, match="ends in 2020, which is observed already"):
        read({EVENTS: until(mirrored[EVENTS], 2020)})


def with_earlier_base_year(table):
    older = scaled(table, 0.96, since=2024)
    return older.assign(**{GROWTH: older[GROWTH] + (numbers(table, YEAR) >= 2020)}) if GROWTH in table else older


@pytest.mark.parametrize("outdate", [with_earlier_base_year, lambda table: scaled(table, 0.96, since=2020)])
@pytest.mark.parametrize("names", [(SINGLE, FIVE), (EVENTS,), (INDICATORS,)])
def test_the_figures_tell_the_newer_vintage_against_the_numbers(read, mirrored, names, outdate):
    newer = {name: mirrored[name] for name in names}
    older = {name.replace(".csv", "0.csv"): outdate(table) for name, table in newer.items()}
    both, alone = read(newer | older), read(newer)
    assert set(both.unused_files) == set(older)
    [notice] = both.notices
    assert all(name in notice.partition("Not used")[2] for name in older)
    for table in checks.FORECAST_TABLES:
        assert both.table(table).equals(alone.table(table))


def test_a_newer_vintage_without_single_ages_borrows_none(read, mirrored):
    newer = FIVE.replace("10", "13")
    collection = read({SINGLE: mirrored[SINGLE], FIVE: mirrored[FIVE], newer: scaled(mirrored[FIVE], 1.02, since=2026)})
    assert set(collection.unused_files) == {SINGLE, FIVE}
    assert collection.table("forecast_population")["age_from"].nunique() == 20


def test_events_of_another_vintage_are_noticed(read, mirrored):
    [notice] = read({SINGLE: mirrored[SINGLE], EVENTS: scaled(mirrored[EVENTS], 1.02, since=2024)}).notices
    assert f"({SINGLE}) and the movement forecast ({EVENTS}) seem to be of different vintages" in notice


def counted_later(table, share):
    """As if counted when that share of each year had passed."""
    variants, years = list(table.columns.intersection([MAIN, GROWTH])), numbers(table, YEAR)
    key = [column for column in table if column.startswith("C-")]
    following = table.assign(**{YEAR: "A10-" + (years - 1).astype(str)})
    both = table.merge(following, on=key, how="left", suffixes=("", "_next"))
    mixed = {name: (1 - share) * both[name] + share * both[f"{name}_next"].fillna(both[name]) for name in variants}
    return both[key].assign(**{name: persons.round().astype(int) for name, persons in mixed.items()})


@pytest.mark.parametrize("name", ["OGD_bevstprog_PROG_BEV_JD_3.csv", "OGD_bevstprog_PR_BEVJD_10.csv"])
def test_annual_averages_are_known_by_the_publishers_names(read, mirrored, name):
    with pytest.raises(RawDataError, match=f"{name}, whole file: is not the population on 1 January"):
        read({name: mirrored[FIFTEEN]})


def test_annual_averages_are_known_by_their_header_file(read, mirrored):
    header = f"code;name;en_name\n{MAIN};Hauptvariante, Jahresdurchschnitt;\n"
    with pytest.raises(RawDataError, match=r"is not the population on 1 January .* header file"):
        read({"a.csv": mirrored[FIFTEEN], "a_HEADER.csv": header})


@pytest.mark.parametrize(("share", "kind"), [(0.5, "annual averages"), (1, "counts of 31 December")])
@pytest.mark.parametrize("first_year", [2001, 2019])
def test_another_day_is_known_by_its_past_even_beside_the_right_table(read, mirrored, share, kind, first_year):
    table = mirrored[FIVE][numbers(mirrored[FIVE], YEAR) >= first_year]
    with pytest.raises(RawDataError, match=f"a.csv, year {first_year}: is not the population on 1 January .* {kind}"):
        read({"a.csv": counted_later(table, share), FIFTEEN: mirrored[FIFTEEN]})
