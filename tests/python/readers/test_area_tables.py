import pytest

from gepoc_sources.readers import RawDataError
from gepoc_sources.readers.area_table import year_of
from gepoc_sources.readers.sources.area_tables import COMPONENTS_SOURCE, TOTALS_SOURCE

TOTALS = """Bevölkerung zu Jahresbeginn;;;
Gebietseinheit;;01.01.2002;01.01.2003
AT;Österreich;1.011.644;1.011.700
101;Eisenstadt(Stadt);11.644;11.700
10101;Eisenstadt;11.644;11.700
901;Innere Stadt;1.000.000;1.000.000
90001;Wien;1.000.000;1.000.000
Q: a note
"""
EVENTS = """Gebietseinheit;;Bevölkerung am 1.1.2024;Lebend-geborene;Sterbefälle;Bevölkerung am 1.1.2025
AT;Österreich;100;3;-;103
10101;Eisenstadt;100;3;-;103
"""


def test_municipalities_are_picked_from_all_levels_with_vienna_as_its_districts(read_one):
    rows = read_one(TOTALS_SOURCE, TOTALS)["area_totals"].query("year == 2002")
    assert rows[["municipality_code", "persons"]].to_numpy().tolist() == [[10101, 11_644], [90101, 1_000_000]]


def test_foreign_citizens_are_told_by_the_title(read_one):
    foreign = TOTALS.replace("Bevölkerung", "Nicht-österreichische Staatsangehörige")
    assert list(read_one(TOTALS_SOURCE, foreign)) == ["area_foreigners"]


def test_events_belong_to_the_year_between_the_two_counts(read_one):
    rows = read_one(COMPONENTS_SOURCE, EVENTS)["area_events"]
    assert rows.to_dict("records") == [{"municipality_code": 10101, "births": 3, "deaths": 0, "year": 2024}]


@pytest.mark.parametrize(
    ("damaged", "cause"),
    [
        (TOTALS.partition("901;")[0], "sum to 11,644 in column C, but Austria has 1,011,644"),
        (TOTALS.replace("90001", "10101"), "line 7: 10101 occurs twice"),
        (TOTALS.replace("Eisenstadt;11.644", "Eisenstadt;#REF!"), "line 5, column C"),
        (TOTALS.replace("2003", "2002"), "column D"),
    ],
)
def test_damage_is_refused(read_one, damaged, cause):
    with pytest.raises(RawDataError, match=cause):
        read_one(TOTALS_SOURCE, damaged)


@pytest.mark.parametrize(
    ("label", "year"),
    [("01.01.1981", 1981), ("1.1.81", 1981), ("1/1/25", 2025), ("01.01.20261", 2026), ("01.01.3981", None)],
)
def test_a_label_names_its_year(label, year):
    assert year_of(label) == year


@pytest.mark.parametrize("mark", ["-", "", ".", "0"])
def test_a_year_without_figures_is_left_out(reading_of, mark):
    title, header, *rows = TOTALS.splitlines()
    reading = reading_of(TOTALS_SOURCE, "\n".join([title, f"{header};01.01.2004", *(f"{row};{mark}" for row in rows)]))
    assert set(reading.tables["area_totals"]["year"]) == {2002, 2003}
    assert "no figures for 2004" in reading.notices[0]


@pytest.mark.parametrize(
    ("damaged", "cause"),
    [
        (EVENTS.replace(";100;", ";100000;"), "line 2: there are no deaths"),
        (f"Bevölkerungsveränderung 01.01.2023 - 01.01.2024\n{EVENTS}", "the title says 2023 to 2024"),
        (EVENTS.replace("fälle;", "fälle;Saldo;").replace(";-;", ";-;-3;"), "births less deaths is 3, but column F"),
    ],
)
def test_components_must_agree_with_themselves(read_one, damaged, cause):
    with pytest.raises(RawDataError, match=cause):
        read_one(COMPONENTS_SOURCE, damaged)
