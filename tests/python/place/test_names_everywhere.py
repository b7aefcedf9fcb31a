"""The commands, a table of regions and the site's search understand the same names."""

import json
import os
import subprocess

import pytest
from deno import find_deno_bin

from gepoc_places.places import places_of
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.files import take_inventory
from gepoc_sources.readers.folder import survey_inventory
from gepoc_warehouse.database import connect
from gepoc_warehouse.errors import UsageError
from gepoc_warehouse.reading.finding import PlaceFinder
from gepoc_warehouse.reading.places import read_regions
from gepoc_warehouse.site.areas import areas_of, index_of
from python_udfs.project import PROJECT_DIR

PLACES = {
    "Hollenstein/Ybbs": "30516",
    "Göstling a. d. Ybbs": "32002",
    "St. Georgen/Reith": "30526",
    "Krems/Donau": "301",
    "Krems/D.": "301",
    "Bruck/Mur": "62139",
    "Brunn a. Geb.": "31704",
    "St. Johann i. T.": "70416",
    "St. Johann/Tirol": "70416",
    "Wr. Neustadt": "304",
    "Wr. Neudorf": "31725",
    "Dt. Wagram": "30808",
    "Gr. Enzersdorf": "30821",
    "Ma. Enzersdorf": "31716",
    "Bez. St. Veit/Glan": "205",
    "Warth Vorarlberg": "80239",
    "Warth (Vbg.)": "80239",
    "Warth, NÖ": "31843",
    "Warth in Niederösterreich": "31843",
    "Gemeinde Warth, Lower Austria": "31843",
    "Gmünd Ktn.": "20608",
    "Zwettl OÖ": "41627",
    "Stadt Salzburg": "501",
    "32408": "32144",
    "32419": "30740",
    "91002": "9100102",
    "90210": "9020110",
}
POSTAL_CODES = ["8010", "A-8010", "1100 Wien", "Graz 8010"]
SEARCH = """
globalThis.gepocIndex = index;
const { findPlaces, hasPostalCode } = await import(script);
console.log(JSON.stringify(typed.map((each) => findPlaces(each)[0]?.area.id ?? hasPostalCode(each))));
"""


@pytest.fixture(scope="module")
def regions(refined_austria):
    with connect(refined_austria.path) as connection:
        return read_regions(connection)


@pytest.fixture(scope="module")
def finder(regions):
    return PlaceFinder(places_of(regions))


@pytest.fixture
def read(tmp_path, regions):
    def survey_of(*lists):
        """Each list of members is a region."""
        rows = [f'a,r{number},"{member}"' for number, members in enumerate(lists) for member in members]
        (tmp_path / "mine.csv").write_text("\n".join(["grouping,name,member", *rows]), encoding="utf-8")
        earlier = Collection()
        earlier.built_regions = regions
        return survey_inventory(take_inventory(tmp_path), earlier)

    return survey_of


def codes_in(survey):
    assert survey.problems == []
    return [str(code) for code in survey.collection.table("own_regions")["region_code"]]


def test_the_commands(finder):
    assert {typed: finder.find(typed).place.regions[0].id for typed in PLACES} == PLACES
    for typed in POSTAL_CODES:
        with pytest.raises(UsageError, match="does not know postal codes"):
            finder.find(typed)


def test_a_table_of_regions(read):
    assert codes_in(read(*([typed] for typed in PLACES))) == list(PLACES.values())
    causes = [problem.cause for problem in read(POSTAL_CODES).problems]
    assert ["does not know postal codes" in cause for cause in causes] == [True] * len(POSTAL_CODES)


def test_the_site(regions):
    areas = areas_of(places_of(regions), [])
    given = {
        "index": index_of(areas, len(areas)) | {"divisions": []},
        "script": (PROJECT_DIR / "gepoc_warehouse/site/scripts/finding.js").as_uri(),
        "typed": [*PLACES, *POSTAL_CODES],
    }
    program = f"const {{ index, script, typed }} = {json.dumps(given)};{SEARCH}"
    command = [find_deno_bin(), "run", "--allow-read", "--no-config", "--no-remote", "--ext=js", "-"]
    output = subprocess.check_output(command, input=program, text=True, env=os.environ | {"DENO_NO_UPDATE_CHECK": "1"})
    assert dict(zip(given["typed"], json.loads(output), strict=True)) == PLACES | dict.fromkeys(POSTAL_CODES, True)


@pytest.mark.parametrize(
    ("lists", "codes", "notice"),
    [
        ([["Gaming", "Scheibbs"]], ["32001", "32013"], '"Scheibbs" is taken as Scheibbs (32013)'),
        ([["Gaming", "Tulln", "Zwettl"]], ["32001", "32135", "32530"], "other members are municipalities"),
        ([["Gaming"], ["Scheibbs"]], ["32001", "32013"], "other members are municipalities"),
        ([["Hallstatt", "Salzburg"]], ["40709", "501"], "other members are municipalities"),
        ([["Gaming", "Bezirk Melk", "Tulln"]], ["32001", "315", "321"], "32135    Tulln an der Donau"),
        ([["Wien", "Tulln"]], ["9", "321"], "32135    Tulln an der Donau"),
        ([["90201", "91001"]], ["902", "910"], '"91001" is ambiguous'),
    ],
)
def test_the_other_members_show_what_a_name_means(read, lists, codes, notice):
    survey = read(*lists)
    assert codes_in(survey) == codes
    assert notice in "".join(survey.notices)


@pytest.mark.parametrize(
    ("members", "candidate"),
    [
        (["Bezirk Melk", "Scheibbs"], "32013"),
        (["Graz", "Weiz"], "61766"),
        (["Hallstatt", "Kirchdorf"], "Kirchdorf am Inn"),
        (["91002", "91001"], "9100101"),
    ],
)
def test_a_member_that_stays_ambiguous_is_refused(read, members, candidate):
    [problem] = read(members).problems
    assert problem.place == "line 3"
    assert candidate in problem.cause


def test_the_commands_say_that_a_viennese_code_is_ambiguous(finder):
    match = finder.find("91001")
    assert match.place.region.name == "Wien-Favoriten"
    assert "9100101" in match.alternatives
    assert finder.find("910").alternatives == ""


def test_a_place_outside_the_named_state_is_refused(finder):
    with pytest.raises(UsageError, match="There is no place"):
        finder.find("Hallstatt Tirol")
