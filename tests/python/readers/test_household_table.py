"""The table of households: its spellings, and which of its years fit today's municipalities."""

import pandas as pd
import pytest

from gepoc_sources.readers import RawDataError
from gepoc_sources.readers.area_status import carried_to
from gepoc_sources.readers.sources.households import SOURCE

FILE = "*GEMTAB_1.csv"
HEADER = "JAHR;GCD;GEM_NAME;BEV_ABSOLUT;PHH;HH_SIZE\n"


def totals(raw):
    return raw.tables["households"].to_pandas().groupby("year")["households"].sum().round().to_dict()


def notices(raw):
    return " ".join(raw.tables["notices"]["notice"].to_pylist())


def replacing(old, new):
    return lambda lines: [line.replace(old, new) for line in lines]


@pytest.mark.parametrize("counts", ["13101;5950", "13.101;5.950", "13,101;5,950", "13 101;5 950", "13101,0;5950,00"])
def test_the_publishers_and_a_spreadsheets_numbers_are_the_same(read_piece, counts):
    rows = read_piece(SOURCE, f"{HEADER}2011;10101;Eisenstadt;{counts};2,15\n")
    assert rows.to_numpy().tolist() == [[2011, 10101, 13101, 5950]]


@pytest.mark.parametrize(
    ("counts", "cause"),
    [
        ("13.101;5.95", "5.95 is not a whole number"),
        ("13.101;6", "13,101 residents cannot live in 6 households"),
        ("13;5.950", "13 residents cannot live in 5,950 households"),
        ("13101;0", "cannot live in 0 households"),
        ("13101;", "column PHH: the value is missing"),
    ],
)
def test_lost_digits_are_refused(read_piece, counts, cause):
    with pytest.raises(RawDataError, match=f"line 3: .*{cause}"):
        read_piece(SOURCE, f"{HEADER}2011;10201;Rust;1896;798;2,33\n2011;10101;Eisenstadt;{counts};2,15\n")


def test_merged_municipalities_are_summed_and_a_split_one_is_divided():
    counts = pd.DataFrame({"households": {61056: 1000, 61058: 2000, 62347: 500, 62252: 7, 62267: 9}})
    assert carried_to(counts, 2024)["households"].to_dict() == {61060: 1120, 61061: 2380, 62252: 7, 62267: 9}


def test_every_year_of_the_sample_keeps_its_households(short_sample, clean):
    assert totals(clean) == pd.read_csv(short_sample.file(FILE), sep=";").groupby("JAHR")["PHH"].sum().to_dict()


def test_a_year_on_other_boundaries_is_left_out_with_a_notice(folder, clean):
    folder.edit_lines(FILE, replacing("2012;10101;", "2012;60201;"))
    raw = folder.read()
    assert totals(raw) == {year: total for year, total in totals(clean).items() if year != 2012}
    assert "households of 2012 in households/OGDEXT_AEST_GEMTAB_1.csv are left out" in notices(raw)


def test_a_year_that_has_no_households_yet_is_left_out_with_a_notice(folder):
    folder.edit_lines(FILE, lambda lines: [*lines, "2024;10101;Musterort;100;"])
    raw = folder.read()
    assert (max(totals(raw)), "has no households for 2024" in notices(raw)) == (2023, True)


def test_a_truncated_file_is_refused(folder):
    folder.edit_lines(FILE, lambda lines: lines[:-1])
    assert "year 2023: lacks municipality 9" in folder.refusal()


def test_another_places_row_is_refused(folder):
    folder.edit_lines(
        FILE, lambda lines: ["2023;10101;Ort;900000;400000" if "2023;10101;" in line else line for line in lines]
    )
    assert "year 2023, municipality 10101: 900,000 residents on 31 October" in folder.refusal()
