"""Municipal flows and the internal table collection, alone and beside the other sources."""

import shutil
import zipfile

import pytest

from gepoc_sources.readers import RawDataError
from gepoc_sources.readers.sources.migration_tables import INTERNAL_SOURCE
from gepoc_sources.readers.sources.municipal_flows import SOURCE

FLOWS = """\
A10-2024;GEM-X-10101;GEM-20101;STAAT_DICHOTOM-1;C11-2;3
A10-2024;GEM-X-10101;GEM-20101;STAAT_DICHOTOM-2;C11-2;4
A10-2024;GEM-X-20101;GEM-20101;STAAT_DICHOTOM-1;C11-1;5
A10-2024;GEM-X-20101;GEM-0;STAAT_DICHOTOM-1;C11-1;0
"""


@pytest.fixture(scope="module")
def internal(sample_raw):
    return sample_raw / "migration" / "internal"


@pytest.fixture(scope="module")
def lines_of_2024(internal):
    with zipfile.ZipFile(internal / "OGDEXT_BINNENWAND_1.zip") as archive:
        lines = archive.read("OGDEXT_BINNENWAND_1.csv").decode().splitlines(keepends=True)
    return [line for line in lines if line.startswith("A10-2024")]


@pytest.mark.parametrize("header", ["", "Jahr;Herkunft;Ziel;Staat;Geschlecht;Anzahl\n"])
def test_flows_are_summed_over_citizenship(read_one, header):
    flows = read_one(SOURCE, header + FLOWS)["municipal_flows"]
    assert flows.to_numpy().tolist() == [[2024, 10101, 20101, "f", 7], [2024, 20101, 20101, "m", 5]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Jahr;Ziel;Herkunft;Staat;Geschlecht;Anzahl\n" + FLOWS, "line 1: the columns must be in the order"),
        (FLOWS.replace("C11-2;3", "C11-2;"), "line 1: is neither"),
        (FLOWS.replace(";0\n", ";2\n"), "line 4: .*not classifiable"),
        (FLOWS.replace("GEM-20101", "GEM-90001"), "Vienna is undivided"),
        (FLOWS.replace("TOM-2", "TOM-1"), "line 2: duplicate"),
        (FLOWS.replace("TOM-2", "TOM-3"), "could be a total"),
    ],
)
def test_bad_flows_are_refused(read_one, content, message):
    with pytest.raises(RawDataError, match=message):
        read_one(SOURCE, content)


@pytest.mark.parametrize("lost", [1, 4, 500])
def test_flows_cut_at_a_line_end_are_refused(folder, lines_of_2024, lost):
    (folder.path / "flows.csv").write_text("".join(lines_of_2024[:-lost]))
    assert "flows.csv" in folder.refusal()


def test_flows_must_use_the_municipalities_of_the_population(folder, lines_of_2024):
    (folder.path / "flows.csv").write_text("".join(lines_of_2024).replace("-10701;", "-10799;"))
    assert "flows.csv, year 2024: unknown municipality 10799" in folder.refusal()


def test_an_export_must_have_the_districts_of_the_population(folder, internal):
    shutil.copy(internal / "statcube" / "neu.csv", folder.path)
    assert "neu.csv, year 2023, origin 610, sex m, age 0: no piece lists" in folder.refusal()


def plain_table(departures=10):
    rows = "".join(f"2024,{state},10,{departures}\n" for state in range(1, 10))
    return f"year,state_code,internal_arrivals,internal_departures\n{rows}"


def test_the_plain_table_needs_no_moves_within_but_must_balance(read_one):
    totals = read_one(INTERNAL_SOURCE, plain_table())["migration_table_totals"]
    assert totals.groupby("flow")["persons"].sum().to_dict() == {"internal_arrivals": 90, "internal_departures": 90}
    with pytest.raises(RawDataError, match="sum to 90, but their internal_departures to 99"):
        read_one(INTERNAL_SOURCE, plain_table(departures=11))


def test_the_table_must_agree_with_sheet_16(folder):
    (folder.path / "table.csv").write_text(plain_table())
    assert "table.csv, year 2024, state 1, internal arrivals: 10 moves here, but" in folder.refusal()


def test_all_sources_of_the_sample_count_the_same_moves(sample_read):
    tables = {name: table.to_pandas() for name, table in sample_read.tables.items()}

    def yearly(name, condition="persons > 0"):
        return tables[name].query(condition).groupby("year")["persons"].sum()

    moves = yearly("migration_table_totals", "flow in ('internal_arrivals', 'moves_within')")
    assert moves.index.tolist() == list(range(1996, 2025))
    assert yearly("migration_table_totals", "flow == 'moves_within'").index.min() == 2002
    assert yearly("municipal_flows").equals(moves.loc[2002:])
    assert yearly("statcube_flows").equals(moves.loc[2023:])
    for side in ("origin", "destination"):
        assert yearly("statcube_ages", f"side == '{side}'").equals(moves.loc[2002:])
    assert yearly("statcube_ages", "region_code == 602").index.max() == 2012
    assert yearly("statcube_ages", "region_code == 621").index.min() == 2013
