"""The real layout is unknown, so the search must cope with all of these."""

import pytest

from gepoc_sources.readers import RawDataError
from gepoc_sources.readers.sources.migration_tables import EXTERNAL_SOURCE
from gepoc_sources.sample.writers.ods import write_ods
from python_udfs.project import read_seed

TITLE = ["Wanderungen mit dem Ausland (Außenwanderungen) nach Bundesländern 1996-1997"]
STATES = dict(enumerate(read_seed("federal_states")["name"], start=1))
YEARS = (1996, 1997)
FLOWS = ("Zuzüge", "Wegzüge", "Saldo")


def persons(year, state, flow):
    """The counts look like years, on purpose."""
    came, left = year + 10 * state, year + 7 * state
    return {"Zuzüge": came, "Wegzüge": left, "Saldo": came - left}[flow]


EXPECTED = {
    (year, state, name): persons(year, state, flow)
    for year in YEARS
    for state in STATES
    for name, flow in (("immigration", "Zuzüge"), ("emigration", "Wegzüge"))
}


def block(flow, divisor=1):
    return [[name, *(persons(year, state, flow) // divisor for year in YEARS)] for state, name in STATES.items()]


def years_in_columns():
    rows = [TITLE, ["Bundesland", 1996, "1997¹)"]]
    for heading, divisor in (("Frauen", 2), ("Männer und Frauen", 1), ("Ausländische Staatsangehörige", 3)):
        rows.append([heading])
        for flow in FLOWS:
            rows += [["", flow], *block(flow, divisor)]
    return {"Tab 1": rows}


def one_sheet_per_flow():
    def sheet(title, flow, divisor=1):
        return [[f"{title} nach Bundesländern"], [], ["", *YEARS], *block(flow, divisor), ["Türkei"], *block(flow, 9)]

    return {
        "1": sheet("Zuzüge aus dem Ausland", "Zuzüge"),
        "2": sheet("Wegzüge in das Ausland", "Wegzüge"),
        "3": sheet("Zuzüge aus dem Ausland je 1.000 Personen", "Zuzüge", 100),
        "4": sheet("Binnenwanderungen: Zuzüge", "Zuzüge", 2),
    }


def flows_under_states():
    header = [cell for name in STATES.values() for cell in (name, "", "")]
    rows = [[year, *(persons(year, state, flow) for state in STATES for flow in FLOWS)] for year in YEARS]
    return {"Tab": [TITLE, ["Jahr", *header], ["", *FLOWS * 9], *rows]}


def states_as_blocks_with_citizenship():
    rows = [TITLE, ["Jahr", "Insgesamt", "", "", "Österreich"], ["", *FLOWS * 2]]
    for state, name in STATES.items():
        rows.append(["", name])
        rows += [[year, *(persons(year, state, flow) // part for part in (1, 4) for flow in FLOWS)] for year in YEARS]
    return {"Tab": rows}


def spanning_row_labels():
    rows = [TITLE, ["Code", "Bundesland", "Jahr", *FLOWS]]
    for state, name in STATES.items():
        for year in YEARS:
            stub = [state, name] if year == YEARS[0] else ["", ""]
            rows.append([*stub, year, *(persons(year, state, flow) for flow in FLOWS)])
    return {"Tab": rows}


def flows_under_years():
    rows = [[name, *(persons(year, state, flow) for year in YEARS for flow in FLOWS)] for state, name in STATES.items()]
    return {"Tab": [TITLE, ["Bundesland", 1996, "", "", 1997], ["", *FLOWS * 2], *rows]}


@pytest.fixture
def read(read_one, tmp_path):
    def totals(content):
        if isinstance(content, dict):
            write_ods(tmp_path / "book.ods", content)
            content = (tmp_path / "book.ods").read_bytes()
        rows = read_one(EXTERNAL_SOURCE, content)["migration_table_totals"]
        return rows.set_index(["year", "state_code", "flow"])["persons"].to_dict()

    return totals


@pytest.mark.parametrize(
    "layout",
    [
        years_in_columns,
        one_sheet_per_flow,
        flows_under_states,
        states_as_blocks_with_citizenship,
        spanning_row_labels,
        flows_under_years,
    ],
)
def test_the_table_is_found(read, layout):
    assert read(layout()) == EXPECTED


def test_the_plain_layout(read):
    lines = [f"{s},{y},{persons(y, s, 'Wegzüge')},{persons(y, s, 'Zuzüge')}" for y in YEARS for s in STATES]
    assert read("\n".join(["state_code,Year,emigration,immigration", *lines])) == EXPECTED


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (block("Zuzüge"), "found no immigration, emigration"),
        ([["Zuzüge"], *block("Zuzüge"), ["Wegzüge"], *block("Wegzüge")[:-1]], "emigration, year 1996, state code 9"),
        ([["Zuzüge"], *block("Zuzüge"), *block("Zuzüge", 2)], "cell B13: 1,003 here and 2,006 in sheet T, cell B4"),
        ([["Zuzüge"], *block("Zuzüge"), ["Wegzüge"], *block("Wegzüge"), ["Österreich", 5, 5]], "total over state"),
    ],
)
def test_a_failed_search_points_to_the_plain_layout(read, rows, message):
    with pytest.raises(RawDataError, match=f"{message}.*year, state_code, immigration, emigration"):
        read({"T": [TITLE, ["Bundesland", *YEARS], *rows]})


def test_the_table_must_equal_the_workbooks(folder):
    folder.remove("Tabellensammlung*")
    lines = [f"2023,{state},5,5" for state in STATES]
    (folder.path / "mine.csv").write_text("\n".join(["year,state_code,immigration,emigration", *lines]))
    assert "mine.csv, year 2023, state code 1, flow emigration: 5 persons here" in folder.refusal()
