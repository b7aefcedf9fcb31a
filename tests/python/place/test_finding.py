import re

import pytest
from python_calamine import CalamineWorkbook

from gepoc_warehouse.database import connect
from gepoc_warehouse.errors import UsageError
from gepoc_warehouse.reading.finding import PlaceFinder
from gepoc_warehouse.reading.places import read_places
from python_udfs.project import read_seed


def finder_of(warehouse):
    with connect(warehouse.path) as connection:
        return PlaceFinder(read_places(connection))


@pytest.fixture(scope="module")
def finder(austria):
    """On the boundaries of 2020."""
    return finder_of(austria)


@pytest.fixture(scope="module")
def newer_finder(refined_austria):
    """On the boundaries of 2025."""
    return finder_of(refined_austria)


def ids_in(text):
    return re.findall(r"^[ -] (\S+)", text, re.MULTILINE)


@pytest.mark.parametrize(
    ("region_id", "spellings"),
    [
        ("60101", ["graz", "GRAZ ", "60101"]),
        ("601", ["Graz (Stadt)", "graz stadt"]),
        ("30201", ["St. Pölten", "sankt poelten", "St.Polten", "St. Po\u0308lten"]),
        ("AT-9", ["Wien", "Vienna", "at-9"]),
        ("AT-3", ["Lower Austria", "NIEDEROESTERREICH"]),
        ("AT", ["Austria", "Österreich"]),
        ("90301", ["Wien-Landstraße", "Landstrasse", "Wien 3", "3. Bezirk"]),
        ("30710", ["Hainburg", "Hainburg an der Donau"]),
        ("612", ["Bezirk Liezen", "Liezen (Bezirk)", "Politischer Bezirk Liezen", "district of Liezen", "Bezirk 612"]),
        ("61259", ["Stadt Liezen", "Gemeinde Liezen", "Stadtgemeinde Liezen", "Liezen Stadt"]),
        ("60101", ["Stadt Graz", "Landeshauptstadt Graz", "City of Graz"]),
        ("50101", ["Stadt Salzburg"]),
        ("AT-5", ["Land Salzburg", "Bundesland Salzburg"]),
        ("30101", ["Stadt Krems"]),
        ("404", ["Braunau", "Bezirk Braunau am Inn"]),
        ("91001", ["Wien 10., Favoriten", "Wien 10.,Favoriten", "10., Favoriten", "10. Bezirk Favoriten"]),
        ("906", ["Bezirk 6", "Bezirk Mariahilf", "6. Wiener Gemeindebezirk"]),
        ("60349", ["Bad Schwanberg", "Schwanberg", "Gemeinde Bad Schwanberg"]),
        ("41628", ["41340", "41625", "Schönegg"]),
        ("620", ["608", "Bezirk Knittelfeld"]),
        ("10910", ["Loipersdorf"]),  # its own name goes before the former one of Bad Loipersdorf
    ],
)
def test_finds_a_place_as_people_type_it(finder, region_id, spellings):
    assert {finder.find(spelling).place.region.id for spelling in spellings} == {region_id}


@pytest.mark.parametrize(
    ("asked", "listed"),
    [
        ("Warth", ["31843", "80239"]),
        ("Salzburg", ["AT-5", "50101"]),
        ("Grz", ["60101"]),
        ("6", ["AT-6", "90601"]),
        ("10", ["91001"]),
        ("62347", ["61060", "61061"]),
        ("Wien-Umgebung", ["307", "312", "319", "321"]),
        ("Bezirk Hallstatt", ["40709"]),
        ("70370", ["70327", "70330", "70341"]),
        ("99999", []),
        ("'; --", []),
        ("", []),
    ],
)
def test_lists_the_candidates_or_the_nearest(finder, asked, listed):
    with pytest.raises(UsageError) as refusal:
        finder.find(asked)
    assert re.findall(r"^  (\S+)", str(refusal.value), re.MULTILINE) == listed


@pytest.mark.parametrize(
    ("asked", "chosen", "others"),
    [
        ("Braunau", "404", ["40404"]),
        ("Zell", "20441", ["506", "50628", "41430", "41751", "41752", "70940", "40627"]),
        ("Graz", "60101", ["606"]),  # but not Hart bei Graz
        ("Feldbach", "62379", ["623"]),
        ("Matrei am Brenner", "70327", ["70330", "70341"]),
        ("Wien", "AT-9", []),
        ("Tirol", "AT-7", []),
        ("Bezirk Liezen", "612", []),
        ("404", "404", []),
    ],
)
def test_offers_the_other_likely_places(finder, asked, chosen, others):
    match = finder.find(asked)
    assert (match.place.region.id, ids_in(match.alternatives)) == (chosen, others)


def test_a_refusal_offers_them_too(finder):
    with pytest.raises(UsageError) as refusal:
        finder.find("Gmünd")
    assert ids_in(str(refusal.value)) == ["309", "30908", "20608"]


@pytest.mark.parametrize(
    ("asked", "successor", "former"),
    [
        ("70327", "70370", "Matrei am Brenner (70327)"),
        ("pfons", "70370", "Pfons (70341)"),
        ("Söchau", "62280", "Söchau (62252)"),
    ],
)
def test_a_retired_place_leads_to_its_successor_and_says_so(newer_finder, asked, successor, former):
    match = newer_finder.find(asked)
    assert (match.place.region.id, match.remark) == (
        successor,
        f"This place includes the former municipality {former}.",
    )


def test_every_retired_code_has_its_name():
    retired = {code for seed in ("boundary_changes", "district_changes") for code in read_seed(seed)["old_code"]}
    assert retired <= set(read_seed("other_names")["code"])


def test_every_name_in_the_publishers_table_leads_to_its_place(newer_finder, real_data):
    workbook = CalamineWorkbook.from_path(next(real_data.glob("areas/Bev_Zeitreihe*")))
    rows = workbook.get_sheet_by_name("Insgesamt").to_python()
    names = {str(code).removesuffix(".0"): name for code, name, *_ in rows}
    names = {code: name for code, name in names.items() if code.isdecimal() and len(code) in (3, 5)}
    assert len(names) > 2200
    for code, name in names.items():
        asked = f"{'Bezirk' if len(code) == 3 else 'Gemeinde'} {name}"
        try:
            found = [region.id for region in newer_finder.find(asked).place.regions]
        except UsageError as refusal:
            found = ids_in(str(refusal)) if "Ask for one" in str(refusal) else []
        assert code in found, name
