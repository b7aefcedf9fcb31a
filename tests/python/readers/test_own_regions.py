import pytest
from packing import as_xlsx

from gepoc_places.places import places_of
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.files import take_inventory
from gepoc_sources.readers.folder import survey_inventory
from gepoc_sources.readers.known_regions import known_regions
from gepoc_sources.sample.writers.ods import write_ods
from gepoc_warehouse.database import connect
from gepoc_warehouse.reading.places import read_places, read_regions

HEADER = "grouping,name,member\n"
PLAIN = HEADER + "Täler,Süd,60101\nTäler,Süd,Kärnten\nTäler,7,Wien 10\n"
ROWS = [("Täler", "7", 910), ("Täler", "Süd", 2), ("Täler", "Süd", 601)]


@pytest.fixture(scope="module")
def regions(short_sample):
    return known_regions(survey_inventory(take_inventory(short_sample.path)).collection)


def survey_of(folder, regions):
    """As `gepoc project` reads it: beside regions that are known already."""
    earlier = Collection()
    earlier.built_regions = regions
    return survey_inventory(take_inventory(folder), earlier)


def rows_of(survey):
    assert survey.problems == []
    return sorted(survey.collection.table("own_regions").itertuples(index=False, name=None))


def test_a_build_lands_the_members_by_their_codes(folder):
    (folder.path / "mine.csv").write_text(PLAIN)
    files = folder.read()
    assert sorted(tuple(row.values()) for row in files.tables["own_regions"].to_pylist()) == ROWS
    assert [file.source for file in files.files if file.file == "mine.csv"] == ["own_regions"]


@pytest.mark.parametrize(
    "content",
    [
        PLAIN.encode("utf-8-sig"),
        PLAIN.replace(",", ";").replace("\n", "\r\n;;;\r\n").replace("60101", "60101,00").encode("cp1252"),
        f"Our valleys\n\n{PLAIN}".replace(",", "\t").encode("utf-16"),
        "Member,Note,Name,Grouping\n60101.0,x,Süd,Täler\n Kärnten ,,SÜD,täler\n910,,7,Täler\nGraz,,Süd,Täler".encode(),
    ],
)
def test_reads_the_same_however_it_was_saved(tmp_path, regions, content):
    (tmp_path / "mine.csv").write_bytes(content)
    assert rows_of(survey_of(tmp_path, regions)) == ROWS


@pytest.mark.parametrize("suffix", ["ods", "xlsx"])
def test_reads_a_spreadsheet(tmp_path, regions, suffix):
    rows = [HEADER.strip().split(","), ["Täler", "Süd", 60101], ["Täler", "Süd", "AT-2"], ["Täler", 7, 91001]]
    if suffix == "ods":
        write_ods(tmp_path / "mine.ods", {"Tabelle1": rows})
    else:
        (tmp_path / "mine.xlsx").write_bytes(as_xlsx({"Tabelle1": rows}))
    assert rows_of(survey_of(tmp_path, regions)) == ROWS


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("a,b,Grz", "Did you mean:\n    601      Graz"),
        ("a,b,99999", 'There is no place "99999"'),
        ("a,b,", "the member is missing"),
        (",b,Graz", "the grouping is missing"),
        ("Districts,b,Graz", "one of gepoc's own levels"),
        ("nuts3,b,Graz", "one of gepoc's own levels"),
        ("a:b,c,Graz", "cannot have a colon"),
        ("a,b,Graz,Wien", "give each member a row"),
    ],
)
def test_a_bad_row_is_refused_with_its_line(tmp_path, regions, line, cause):
    (tmp_path / "mine.csv").write_text(f"{HEADER}a,b,Wien\n\n{line}\n")
    [problem] = survey_of(tmp_path, regions).problems
    assert (problem.file, problem.place) == ("mine.csv", "line 4")
    assert cause in problem.cause


@pytest.mark.parametrize(
    "content",
    [
        HEADER,
        "name,member\nb,Graz\n",
        *(
            f"{header}\na,b,Graz\n"
            for header in ("grouping,name,members", "group,name,member", "Gruppe,Namen,Mitglied")
        ),
    ],
)
def test_a_misspelt_or_empty_table_is_not_passed_over(tmp_path, regions, content):
    (tmp_path / "mine.csv").write_text(content)
    assert [problem.file for problem in survey_of(tmp_path, regions).problems] == ["mine.csv"]


def test_a_retired_code_leads_to_its_successor_and_a_shared_name_to_its_candidates(tmp_path, refined_austria):
    with connect(refined_austria.path) as connection:
        regions = read_regions(connection)
    (tmp_path / "mine.csv").write_text(f"{HEADER}a,b,70327\na,b,Pfons\na,b,608\n")
    survey = survey_of(tmp_path, regions)
    assert rows_of(survey) == [("a", "b", 620), ("a", "b", 70370)]
    assert survey.notices[0].startswith('mine.csv, line 2: "70327" is taken as Matrei am Brenner (70370)')

    (tmp_path / "mine.csv").write_text(f"{HEADER}a,b,Warth\n")
    [problem] = survey_of(tmp_path, regions).problems
    assert problem.place == "line 2"
    assert all(candidate in problem.cause for candidate in ("31843", "80239"))


def test_the_readers_know_the_places_that_a_build_has(sample, sample_raw):
    def described(places):
        return sorted((place.regions[0], place.kinds, place.description) for place in places)

    known = known_regions(survey_inventory(take_inventory(sample_raw)).collection)
    with connect(sample.path) as connection:
        assert described(places_of(known)) == described(read_places(connection))
        assert set(known) <= set(read_regions(connection))
