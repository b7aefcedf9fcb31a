"""The stand-in's indicators, whose past is real, against the published workbooks."""

import copy
import shutil

import pandas as pd
import pytest

from gepoc_sources.readers.files import take_inventory
from gepoc_sources.readers.folder import survey_inventory
from gepoc_sources.readers.sources.indicator_forecast import SOURCE

LABELS = {1: "TFR", 2: "NRR", 3: "DFA", 4: "e0 m", 5: "e0 f", 6: "e65 m", 7: "e65 f"}
COLUMNS = {"year": "C-A10-0", "region": "C-KJIB00-0", "code": "C-DEMIND-0", "value": "F-S25V1"}
KEY = ["year", "region_code", "indicator", "sex", "age"]


def collection_of(paths, folder):
    for path in paths:
        shutil.copy(path, folder)
    return survey_inventory(take_inventory(folder)).collection


@pytest.fixture(scope="module")
def workbooks(real_data, tmp_path_factory):
    """Without Austria's, which is optional."""
    paths = (path for path in (real_data / "austria").glob("*.ods") if not path.name.startswith("OEsterreich"))
    return collection_of(paths, tmp_path_factory.mktemp("workbooks"))


@pytest.fixture(scope="module")
def table(cases):
    cells = pd.read_csv(cases / "forecast-mirror/data/OGD_demoind_DEM_IND_3.csv", sep=";", dtype=str)
    return pd.DataFrame({name: cells[column].str.split("-").str[-1].astype(int) for name, column in COLUMNS.items()})


@pytest.fixture
def read(workbooks, read_piece):
    """The table, and the problems and notices as text."""

    def assembled(table, labels=LABELS):
        lines = [f"A10-{year};KJIB00-{region};X-{code};{value}" for year, region, code, value in table.to_numpy(object)]
        piece = read_piece(SOURCE, "\n".join([";".join(COLUMNS.values()), *lines]))
        collection = copy.deepcopy(workbooks)
        collection.code_lists.by_file["labels"] = {f"X-{code}": label for code, label in labels.items()}
        problems = "\n".join(map(str, SOURCE.assemble(collection, {"data": piece})))
        rows = collection.table("forecast_indicators").sort_values(KEY, ignore_index=True)
        return rows, problems, "\n".join(collection.notices)

    return assembled


def changed(table, where, value):
    return table.assign(value=table["value"].astype(object).mask(table.eval(where), value))


def with_lookalike(table, code, shift):
    """As code 8. In the future it is always higher."""
    series = table[table["code"] == code]
    return pd.concat([table, series.assign(code=8, value=series["value"] + shift + (series["year"] > 2021))])


def test_the_stand_in_reads_with_the_past_of_the_workbooks(real_data, cases, tmp_path):
    stand_in = cases / "forecast-mirror"
    collection = collection_of([*(real_data / "austria").glob("*.ods"), *stand_in.glob("data/*DEM_IND*")], tmp_path)
    rows = collection.table("forecast_indicators")
    assert collection.notices == []
    assert len(rows) == 11 * (120 * 10 * 6 - 2)  # less the zeros for Vorarlberg's men in 1962
    official = collection.table("workbook_indicators").rename(columns={"state_code": "region_code"})
    both = rows.merge(official, on=KEY)
    assert len(both) == 11 * (61 * 10 * 6 - 2)
    assert (both["value_x"] - both["value_y"]).abs().max() <= 0.5


@pytest.mark.parametrize(
    "labels",
    [
        {},
        {code: f"Kennzahl {code}" for code in LABELS},
        LABELS | {4: "Lebenserwartung Männer", 6: "Lebenserwartung Männer"},
        LABELS | {4: "LEG-M", 6: "Lebenserwartung Männer"},
        LABELS | {3: "Alter der Mütter", 2: "DFA"},
    ],
)
def test_the_past_decides_where_the_labels_do_not(read, table, labels):
    renumbered = {70 - code: label for code, label in labels.items()}
    rows, problems, notices = read(table.assign(code=70 - table["code"]), renumbered)
    assert problems == ""
    pd.testing.assert_frame_equal(rows, read(table)[0])
    assert "because its past values are the workbooks'" in notices


@pytest.mark.parametrize(("code", "shift"), [(3, -1), (6, 4), (4, 1)])
def test_the_past_decides_between_two_labels_that_fit(read, table, code, shift):
    rows, problems, notices = read(with_lookalike(table, code, shift), {8: LABELS[code]} | LABELS)
    assert (problems, notices) == ("", "")
    pd.testing.assert_frame_equal(rows, read(table)[0])


@pytest.mark.parametrize(("one", "other"), [(4, 5), (6, 7), (4, 6), (3, 7)])
def test_swapped_labels_are_refused(read, table, one, other):
    assert "the labels are mixed up" in read(table, LABELS | {one: LABELS[other], other: LABELS[one]})[1]


@pytest.mark.parametrize(("code", "shift"), [(3, -1), (6, 4), (5, -3)])
def test_a_series_that_is_not_what_its_label_says_is_refused(read, table, code, shift):
    problems = read(changed(table, f"code == {code}", table["value"] + shift))[1]
    assert f"column C-DEMIND-0: the past values of X-{code} {LABELS[code]!r} typically differ" in problems


def test_a_slightly_different_past_is_told(read, table):
    _, problems, notices = read(changed(table, "code == 3 and year % 4 == 0", table["value"] + 1))
    assert problems == ""
    assert "X-3 'DFA' is read as the mean age at childbearing by its label, though" in notices


def test_swapped_regions_are_refused(read, table):
    problems = read(table.assign(region=table["region"].replace({1: 7, 7: 1})))[1]
    assert "region code 1: has the past values of region 7" in problems


def test_austria_alone_is_known_by_the_past_of_its_states(read, table):
    rows, problems, _ = read(table.query("region == 10"), {})
    assert problems == ""
    pd.testing.assert_frame_equal(rows, read(table)[0].query("region_code == 0").reset_index(drop=True))


def test_without_a_past_the_labels_decide(read, table):
    future = table.query("year >= 2025")
    rows, problems, notices = read(future)
    assert (len(rows), problems, notices.count("by its label alone")) == (56 * 10 * 6, "", 5)
    assert "above that of women" in read(future, LABELS | {4: "e0 f", 5: "e0 m"})[1]
    assert "put <data set>_C-DEMIND-0.csv in the folder" in read(future, {})[1]
    assert "more than one series may be the mean age" in read(with_lookalike(future, 3, 0), LABELS | {8: "MAC"})[1]


@pytest.mark.parametrize(
    ("value", "message"), [(0, "0 is not a plausible"), ("x", "without a number"), ("", "no value")]
)
def test_an_odd_value_matters_only_after_the_workbooks(read, table, value, message):
    rows, problems, notices = read(changed(table, "year == 2021 and region == 3 and code == 7", value))
    assert (len(rows), problems, notices) == (120 * 10 * 6 - 3, "", "")
    assert message in read(changed(table, "year == 2022 and region == 3 and code == 7", value))[1]


def test_what_no_fit_needs_may_be_absent_or_odd(read, table):
    rows, problems, notices = read(changed(table, "code == 2", "x").query("code != 1 and not 1970 < year < 1980"))
    assert (problems, notices) == ("", "")
    assert set(rows["indicator"]) == {"life_expectancy", "mean_age_at_childbearing"}


@pytest.mark.parametrize("order", [["year", "region"], ["region", "code"], ["code", "year"], ["code", "region"]])
@pytest.mark.parametrize("kept", [1000, 4201, 8399])
def test_a_cut_file_is_refused(read, table, order, kept):
    problems = read(table.sort_values(order, kind="stable").head(kept))[1]
    assert any(cause in problems for cause in ("truncated", "no label names"))
