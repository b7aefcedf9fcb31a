"""The file of a user's rates: how it may be written, and what is refused."""

import shutil

import pandas as pd
import pytest
from xlsxwriter import Workbook

from gepoc_sources.readers.files import take_inventory
from gepoc_sources.readers.folder import survey_inventory
from gepoc_sources.readers.problems import RawDataError
from gepoc_sources.readers.rates import read_rates

HEADER = "measure,age_from,age_to,rate"
CARE = [("Pflege für Ältere", 65, 79, 0.125, None, "", None), ("Pflege für Ältere", 80, 100, 0.2, "f", "601", 2030)]


def read(tmp_path, text, encoding="utf-8"):
    (tmp_path / "rates.csv").write_text(text, encoding=encoding)
    return [rate[:7] for rate in read_rates(tmp_path / "rates.csv")]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
@pytest.mark.parametrize(
    "text",
    [
        f"{HEADER},sex,region_id,year\nPflege für Ältere,65,79,0.125\nPflege für Ältere,80,,.2,f,601.0,2030.0\n",
        "Meine Quoten\n\nMaßnahme;Alter von;Alter bis;Quote;Geschlecht;Bezirk;Jahr;Notiz\n"
        "Pflege für Ältere;65;79;12,5 %;beide;;;erfunden\n;;;\nPFLEGE FÜR ÄLTERE;80+;;200‰;weiblich;601;2030\n",
        "Year\tSex\tRegion ID\tRate\tAge to\tAge from\tMeasure\n"
        "\t\t\t1.25E-01\t79\t65\tPflege für Ältere\n2030\tw\t601\t20%\t120\t80\tPflege für Ältere\n",
    ],
)
def test_rates_are_read_as_people_write_them(tmp_path, text, encoding):
    assert read(tmp_path, text, encoding) == CARE


def test_a_spreadsheets_per_cent_cells_are_shares(tmp_path):
    with Workbook(tmp_path / "rates.xlsx") as book:
        book.add_worksheet("Notes").write(0, 0, "Made up")
        sheet = book.add_worksheet("Rates")
        for line, row in enumerate([HEADER.split(","), ["care", 80, None], ["hours", 90, 99, 1.125]]):
            sheet.write_row(line, 0, row)
        sheet.write(1, 3, 0.125, book.add_format({"num_format": "0.0%"}))
    assert [rate[:4] for rate in read_rates(tmp_path / "rates.xlsx")] == [
        ("care", 80, 100, 0.125),
        ("hours", 90, 99, 1.125),
    ]


def test_a_frame_is_read_like_a_file_and_a_fault_names_its_row():
    frame = pd.DataFrame(CARE, columns=[*HEADER.split(","), "sex", "region_id", "year"], index=["old", "older"])
    assert [rate[:7] for rate in read_rates(frame.assign(region_id=[None, 601], age_to=[79, None]))] == CARE
    with pytest.raises(RawDataError, match="the frame of rates, row older: the rate is missing"):
        read_rates(frame.assign(rate=[1, None]))


@pytest.mark.parametrize(
    ("rest", "cause"),
    [
        ("\ncare,80,,0,2", "line 2: there are more values than columns"),
        (",note\ncare,80,,12,5%", "line 2: 12,5% may be one number"),
        ("\ncare,80,,1.250", "line 2: '1.250' is ambiguous"),
        ("\ncare,80,,-0.1", "line 2: the rate -0.1 is negative"),
        ("\ncare,80,,nan", "line 2: 'nan' is not a number"),
        ("\ncare,9,6,1", "line 2: age_to 6 lies before age_from 9"),
        ("\ncare,80+,84,1", "line 2: age_from 80+ has no end"),
        ("\ncare,105,,1", "line 2: age_from is 105"),
        ("\ncare,6.5,9,1", "line 2: age_from '6.5' is no age"),
        ("\n,6,9,1", "line 2: the measure's name is missing"),
        (",sex\ncare,6,9,1,x", "line 2: there is no sex 'x'"),
        (",year\ncare,6,9,1,2025-2030", "line 2: '2025-2030' is not a year"),
        (
            ",years\ncare,6,9,1,2025",
            'header: expected a header with the columns measure, age_from, age_to, rate; rename "years"',
        ),
        (" (%)\ncare,6,9,12", 'header: "rate (%)" leaves open'),
        ("\n", "whole file: no rate follows the header"),
    ],
)
def test_a_fault_names_file_line_and_cause(tmp_path, rest, cause):
    with pytest.raises(RawDataError) as refused:
        read(tmp_path, HEADER + rest)
    assert f"rates.csv, {cause}" in str(refused.value)


def test_rates_in_the_raw_folder_are_passed_over_whatever_their_name(sample_raw, tmp_path):
    raw = shutil.copytree(sample_raw, tmp_path / "raw")
    names = ["rates.csv", "OGD_bevstandjbab2002_BevStand_rates.csv"]
    for name in names:
        (raw / name).write_text(f"{HEADER},sex,region_id,year\n{name},80,,0.2,f,AT-6,2030\n")
    survey = survey_inventory(take_inventory(raw))
    assert survey.problems == []
    assert all("gepoc table --rates" in survey.unrecognised[name] for name in names)
