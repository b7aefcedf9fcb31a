"""The published tables by "Gebietseinheiten", whole and damaged, beside the published workbooks and population."""

import csv
import io
import pickle
import re

import pytest
from python_calamine import CalamineWorkbook

from gepoc_sources.readers import folder as folder_reader
from gepoc_sources.readers.checks import area_tables as checks
from gepoc_sources.readers.files import take_inventory
from gepoc_sources.readers.sources.area_tables import COMPONENTS_SOURCE, TOTALS_SOURCE
from gepoc_sources.readers.workbooks import as_csv, own_sheets

# Two pairs in the district of Graz-Umgebung.
SEIERSBERG, STIWOLL, KUMBERG, LASSNITZHOEHE = "60669", "60647", "60626", "60628"


@pytest.fixture(scope="module")
def published(real_data):
    def sheets(pattern):
        book = CalamineWorkbook.from_path(next(real_data.glob(pattern)))
        return [as_csv(book, name).decode() for name in own_sheets(book)]

    texts = [*sheets("areas/Bev_Zeitreihe*")[1:4], sheets("specimens/tables/BevVeraend*")[0]]
    return dict(zip(("totals", "austrians", "foreigners", "components"), texts, strict=True))


@pytest.fixture(scope="module")
def observed(real_data):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(folder_reader, "SOURCES", folder_reader.SOURCES[:3])
        patch.setattr(folder_reader, "CHECKS", ())
        return pickle.dumps(folder_reader.survey_inventory(take_inventory(real_data / "austria")).collection)


@pytest.fixture
def survey(observed, tmp_path, monkeypatch):
    monkeypatch.setattr(folder_reader, "SOURCES", [TOTALS_SOURCE, COMPONENTS_SOURCE])
    monkeypatch.setattr(folder_reader, "CHECKS", [x for x in folder_reader.CHECKS if x.__module__ == checks.__name__])
    monkeypatch.setattr(folder_reader, "Collection", lambda: pickle.loads(observed))

    def of(**texts):
        for name, text in texts.items():
            (tmp_path / f"{name}.csv").write_text(text, encoding="utf-8")
        return folder_reader.survey_inventory(take_inventory(tmp_path))

    return of


def edited(text, change):
    saved = io.StringIO()
    csv.writer(saved, delimiter=";").writerows(change(list(csv.reader(text.splitlines(), delimiter=";"))))
    return saved.getvalue()


def swapped(text, one, other, columns=slice(2, None)):
    def swap(rows):
        ours, theirs = (next(row for row in rows if row[0] == code) for code in (one, other))
        ours[columns], theirs[columns] = theirs[columns], ours[columns]
        return rows

    return edited(text, swap)


def since_2023(text):
    """Years that no other source has."""
    return edited(text, lambda rows: [row[:2] + row[-3:] for row in rows])


def dated(components, year):
    return re.sub(r"(?<=01\.01\.)202[45]", lambda match: str(int(match[0]) - 2024 + year), components)


def assert_refused(survey, pattern):
    assert re.search(pattern, str(survey.refusal())), survey.problems


def test_the_published_tables_pass_without_a_word(survey, published):
    found = survey(**published)
    assert (found.problems, found.notices) == ([], [])


def test_rows_swapped_between_districts(survey, cases):
    text = (cases / "area-tables" / "totals_two_rows_swapped.csv").read_text("utf-8")
    assert_refused(
        survey(totals=text), r"column C: 601 Graz.* has 232,930, but its municipalities \(60101\) sum to 2,975"
    )


@pytest.mark.parametrize("pair", [(SEIERSBERG, STIWOLL), (KUMBERG, LASSNITZHOEHE)])
def test_rows_swapped_within_a_district(survey, published, pair):
    assert_refused(survey(totals=swapped(published["totals"], *pair)), f"year 2020, municipality ({'|'.join(pair)})")


def test_cells_swapped_in_one_year(survey, published):
    totals = swapped(published["totals"], SEIERSBERG, STIWOLL, slice(5, 6))
    assert_refused(survey(totals=totals), f"year 2005, municipality {STIWOLL}: .* in 2004")


def test_rows_swapped_in_years_that_no_other_source_has(survey, published):
    totals = swapped(since_2023(published["totals"]), SEIERSBERG, STIWOLL)
    assert_refused(survey(totals=totals), "year 2023, municipality 606..: .* in 2020 in OGD")


def test_foreigners_swapped_no_longer_add_up(survey, published):
    sheets = {name: since_2023(published[name]) for name in ("totals", "austrians", "foreigners")}
    sheets["foreigners"] = swapped(sheets["foreigners"], SEIERSBERG, STIWOLL)
    assert_refused(survey(**sheets), "foreigners.csv, year 2023, municipality 606")


def test_a_year_of_dashes_is_left_out(survey, cases):
    found = survey(totals=(cases / "area-tables" / "totals_dashes_2026.csv").read_text("utf-8"))
    assert (found.problems, found.collection.table("area_totals")["year"].max()) == ([], 2025)


@pytest.mark.parametrize("part", ["foreigners", "austrians"])
def test_a_part_without_its_title_does_not_pass_as_everybody(survey, published, part):
    assert_refused(
        survey(mine=since_2023(published[part]).partition("\n")[2]), "year 2023: Austria has .* keep the title"
    )


def test_everybody_does_not_pass_as_foreigners(survey, published):
    assert_refused(survey(mine=f"Ausländische {since_2023(published['totals'])}"), "too many for the foreign citizens")


@pytest.mark.parametrize(
    ("year", "has_totals", "cause"),
    [
        (2019, False, "year 2019, state code 1: .* births here"),
        (2022, False, "year 2022, state code 1: .* inhabitants here"),
        (2023, True, "year 2023, state code 1: .* inhabitants here"),
        (2026, True, "year 2026: every municipality has its inhabitants of 2024"),
    ],
)
def test_components_do_not_pass_as_another_years(survey, published, year, has_totals, cause):
    totals = {"totals": since_2023(published["totals"])} if has_totals else {}
    assert_refused(survey(components=dated(published["components"], year), **totals), f"components.csv, {cause}")


def test_components_go_by_their_header_and_not_their_name(survey, published):
    found = survey(BevVeraend_Komp_Gebietseinh_2023=published["components"])
    assert set(found.collection.table("area_events")["year"]) == {2024}
    assert "is named after 2023, but its header says 2024" in found.notices[0]
