import re

import pytest
from packing import as_xlsx

from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.files import take_inventory
from gepoc_sources.readers.folder import survey_inventory
from gepoc_sources.readers.sources.assumptions import SOURCE
from gepoc_sources.sample.writers.ods import write_ods

HEADER = "scenario,indicator,region_id,year,value\n"
PLAIN = HEADER + "später,total_fertility_rate,AT,2040,1.375\nspäter,net_migration,AT-9,2050,-20\n"
ROWS = [("später", "total_fertility_rate", 0, 2040, 1.375), ("später", "net_migration", 9, 2050, -20)]
SEMICOLONS = PLAIN.replace(",", ";").replace(".", ",")


def alone(path, **files):
    """As `gepoc project` reads them, without the published files."""
    for name, content in files.items():
        (path / f"{name}.csv").write_text(content, encoding="utf-8")
    return survey_inventory(take_inventory(path), Collection())


def rows_of(folder):
    table = folder.read().tables["assumptions"].drop_columns(["file", "place", "based_on", "title", "note"])
    return sorted((tuple(row.values()) for row in table.to_pylist()), reverse=True)


@pytest.mark.parametrize(
    "content",
    [
        PLAIN.encode(),
        PLAIN.upper().encode("utf-8-sig"),
        SEMICOLONS.replace("\n", "\r\n;;;;\r\n").encode("cp1252"),
        f"Our assumptions\n\n{SEMICOLONS}".replace(";", "\t").encode("utf-16"),
        PLAIN.replace("1.375", '"1,375"').replace("AT-9", "Wien").encode(),
    ],
)
def test_reads_the_same_however_it_was_saved(folder, content):
    (folder.path / "mine.csv").write_bytes(content)
    assert rows_of(folder) == ROWS


def test_reads_a_spreadsheet(folder):
    rows = [[name, indicator, f"AT-{code}".removesuffix("-0"), *rest] for name, indicator, code, *rest in ROWS]
    write_ods(folder.path / "mine.ods", {"Tabelle1": [["Our assumptions"], [], HEADER.strip().split(","), *rows]})
    assert rows_of(folder) == ROWS


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("a,total_fertility,AT,2040,1.5", "Did you mean total_fertility_rate?"),
        ("a,net_migration,AT-10,2040,100", "there is no region 'AT-10'"),
        ("a,total_fertility_rate,AT,2040,15", "not plausible; expected 0.5 to 4.5"),
        ("a,total_fertility_rate,AT,2040,1,5", "more values than columns"),
        ("a,net_migration,AT,2040,3000000", "over 10% of the region's"),
        ("a,emigrants,AT,2040,-5", "cannot be negative"),
        ("a,net_migration,AT,40,5", "'40' is not a year"),
        ("Growth,net_migration,AT,2040,5", "names the official variant growth"),
        ("später,total_fertility_rate,AT,2040,1.5", "is 1.5 here, but 1.375 on line 2"),
    ],
)
def test_a_fault_is_named_with_its_line(folder, line, cause):
    (folder.path / "mine.csv").write_text(f"{PLAIN}{line}\n", encoding="utf-8")
    refusal = folder.refusal()
    assert refusal.startswith("mine.csv, line 4: ")
    assert cause in refusal


def test_three_flows_contradict_each_other(folder):
    flows = "".join(f"a,{flow},AT,2040,100\n" for flow in ("immigrants", "emigrants", "net_migration"))
    (folder.path / "mine.csv").write_text(HEADER + flows)
    assert "line 4: net_migration, immigrants, emigrants are all given" in folder.refusal()


@pytest.mark.parametrize(
    ("header", "cause"),
    [
        ("scenario,indicator,region,year,value", 'rename "region" to region_id'),
        ("scenario,indicator,year,value", "region_id is missing"),
        ("Szenario,Indikator,Region,Jahr,Wert", 'rename "jahr" to year'),
        ("scenario,indicator,region_id,region id,year,value", "region_id is there more than once"),
        *((f"{HEADER.strip()},{base}", f'rename "{base}" to based_on') for base in ("base", "bsaed_on", "basiert auf")),
    ],
)
def test_a_misspelt_column_is_not_passed_over(tmp_path, header, cause):
    [problem] = alone(tmp_path, mine=PLAIN.replace(HEADER.strip(), header)).problems
    assert (problem.file, problem.place) == ("mine.csv", "header")
    assert cause in problem.cause


def test_each_row_keeps_its_file_and_line(folder):
    (folder.path / "mine.csv").write_text(f"A title\n{PLAIN}", encoding="utf-8")
    places = folder.read().tables["assumptions"].select(["file", "place"]).to_pydict()
    assert places == {"file": ["mine.csv"] * 2, "place": ["line 3", "line 4"]}


def notices_of(folder):
    return "\n".join(folder.read().tables["notices"]["notice"].to_pylist())


def test_a_scenario_may_be_spread_over_files_and_sheets(folder):
    header, first, second = (line.split(",") for line in PLAIN.splitlines())
    write_ods(folder.path / "mine.ods", {"fertility": [header, first], "migration": [header, second]})
    (folder.path / "more.csv").write_text(f"{PLAIN}später,emigrants,AT,2040,0\n", encoding="utf-8")
    assert rows_of(folder) == [*ROWS, ("später", "emigrants", 0, 2040, 0)]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("a,immigrants,AT,2040,0", "immigrants is 0 here, but 100 on line 2 of a.csv"),
        ("a,net_migration,AT,2060,0", "all given for one region (here, on line 2 of a.csv and line 3 of a.csv)"),
        ("b,net_migration,AT,2040,500", "needs more than the 100 immigrants of line 4 of a.csv"),
    ],
)
def test_rows_of_two_files_contradict_each_other(folder, line, cause):
    rows = "a,immigrants,AT,2040,100\na,emigrants,AT,2050,100\nb,immigrants,AT,2040,100\n"
    (folder.path / "a.csv").write_text(HEADER + rows)
    (folder.path / "b.csv").write_text(f"{HEADER}{line}\n")
    [problem] = folder.problems()
    assert (problem.file, problem.place, cause in problem.cause) == ("b.csv", "line 2", True)


@pytest.mark.parametrize(
    ("line", "doubt"),
    [
        ("a,immigrants,AT,2040,150.5", "immigrants of 150.5 is not a whole number of people"),
        ("a,emigrants,AT,2040,1", "emigrants of 1 is very few people"),
        ("a,total_fertility_rate,AT,2040,4.1", "total_fertility_rate of 4.1 is unusual"),
        ("a,life_expectancy_men,AT,2040,88\na,life_expectancy_women,AT,2040,83", "life_expectancy_men of 88 is above"),
    ],
)
def test_a_doubtful_value_is_used_with_a_notice(folder, line, doubt):
    (folder.path / "mine.csv").write_text(f"{PLAIN}{line}\n", encoding="utf-8")
    assert f"mine.csv, line 4: {doubt}" in notices_of(folder)
    assert notices_of(folder).count("mine.csv") == 1


def test_a_state_that_overrides_austria_gets_a_notice(folder):
    rows = [
        "später,total_fertility_rate,Wien,2050,1.2",
        "später,total_fertility_rate,AT-7,2030,1.3",
        "other,total_fertility_rate,AT-1,2040,1.3",
        "other,net_migration,AT,2040,0",
    ]
    (folder.path / "mine.csv").write_text(PLAIN + "\n".join(rows), encoding="utf-8")
    [notice] = [line for line in notices_of(folder).splitlines() if "mine.csv" in line]
    assert notice.startswith("mine.csv, line 4: total_fertility_rate is given for AT-7, AT-9, and on line 2 for Aus")
    assert "overrides" in notice


def test_a_name_is_text(read_piece):
    names = ["1.10", "1.1", "007", "2026-13-45", "low #2", "no", 'variante "hoch"', "'90s", "1e5"]
    content = HEADER + "".join(f"{name},total_fertility_rate,AT,2040,1.5\n" for name in names)
    assert read_piece(SOURCE, content)["scenario"].tolist() == names


def test_a_name_that_a_spreadsheet_holds_as_a_number_gets_a_notice(folder):
    rows = [[name, "total_fertility_rate", "AT", 2040, 1.5] for name in ("1.10", "007", 1.375, 2040)]
    (folder.path / "mine.xlsx").write_bytes(as_xlsx({"Tabelle1": [[], HEADER.strip().split(","), *rows]}))
    assert [name for name, *_ in rows_of(folder)] == ["2040", "1.375", "1.10", "007"]
    pattern = r'mine.xlsx, line (\d): .* number or date, and is read as "(.*?)"'
    assert re.findall(pattern, notices_of(folder)) == [("5", "1.375"), ("6", "2040")]


BASED = "scenario,based_on,indicator,region_id,year,value\nflats,V1,extra_dwellings,30817,2028,250\n"


def test_housing_is_read_with_its_base(folder):
    (folder.path / "mine.csv").write_text(f"{BASED}flats,,extra_dwellings,910,2030,-20\n")
    table = folder.read().tables["assumptions"].select(["region_code", "value", "based_on"]).sort_by("region_code")
    assert table.to_pydict() == {"region_code": [30817, 91001], "value": [250, -20], "based_on": ["main", "main"]}


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("flats,trend,extra_dwellings,30817,2029,5", 'based_on is "trend" here, but "main" on line 2'),
        ("a,flat,extra_dwellings,30817,2029,5", "Did you mean flats?"),
        ("a,a,extra_dwellings,30817,2029,5", "in a circle: a > a"),
        ("a,,extra_dwellings,AT-3,2029,5", "needs the code of a municipality"),
        ("a,,extra_dwellings,30817,2029,2.5", "not a whole number of dwellings"),
        ("a,,persons_per_dwelling,30817,2029,22", "not plausible"),
        ("flats,,extra_dwellings,30817,2028,250", "add them up"),
        ("a,,target_residents,AT-3,2040,5000", "needs the code of a municipality"),
        ("a,,target_residents,30935,2040,5.000", "is ambiguous"),
        ('a,,target_residents,30935,2040,"5,000"', "is ambiguous"),
        ("a,,target_residents,30935,2040,5,000", "more values than columns"),
        ("a,,target_residents,30935,2040,5", "without a thousands separator"),
        ("a,,target_residents,30935,2040,52.5", "as a whole number"),
    ],
)
def test_a_fault_in_housing_is_named_with_its_line(folder, line, cause):
    (folder.path / "mine.csv").write_text(f"{BASED}{line}\n")
    refusal = folder.refusal()
    assert refusal.startswith("mine.csv, line 3: ")
    assert cause in refusal


@pytest.mark.parametrize("base", ["based on", "Based-On", "BasedOn"])
def test_a_header_is_taken_whatever_parts_its_words(tmp_path, base):
    survey = alone(tmp_path, mine=BASED.replace("based_on", base).replace("region_id", "Region ID"))
    assert survey.collection.table("assumptions")[["based_on", "region_code"]].to_numpy().tolist() == [["main", 30817]]


def test_another_table_of_indicators_is_left_alone(tmp_path):
    survey = alone(tmp_path, other="indicator,region,year,value\nrent,Wien,2020,9\n")
    assert (survey.problems, list(survey.unrecognised)) == ([], ["other.csv"])


def test_equal_estates_on_the_same_line_of_two_files_do_not_become_one(tmp_path):
    [problem] = alone(tmp_path, a=BASED, b=f"{BASED}flats,,extra_dwellings,10101,2028,1\n").problems
    assert str(problem) == "b.csv, line 2: this place and year have dwellings on line 2 of a.csv too; add them up"


@pytest.mark.parametrize(
    ("typed", "code", "is_doubtful"),
    [("91002", 9100102, False), ("91000", 91001, False), ("9100101", 9100101, False), ("91001", 91001, True)],
)
def test_housing_takes_viennas_own_codes(tmp_path, typed, code, is_doubtful):
    survey = alone(tmp_path, mine=BASED.replace("30817", typed))
    assert survey.collection.table("assumptions")["region_code"].tolist() == [code]
    assert ["9100101" in notice for notice in survey.notices] == [True] * is_doubtful


def test_a_code_of_two_meanings_is_refused_among_the_citys_codes(tmp_path):
    content = BASED.replace("30817", "91002") + "flats,,extra_dwellings,91001,2028,1\n"
    [problem] = alone(tmp_path, mine=content).problems
    assert problem.place == "line 3"
    assert "write 910 for the district, or 9100101 for the registration district" in problem.cause


@pytest.mark.parametrize(("typed", "name"), [("Wohn\xadbau", "wohnbau"), ("👨\u200d👧 Plan", "👨\u200d👧 plan")])
def test_a_name_is_what_the_user_sees(tmp_path, typed, name):
    content = f"{BASED.replace('flats', typed)}more,{typed},extra_dwellings,10101,2028,1\n"
    table = alone(tmp_path, mine=content).collection.table("assumptions")
    assert table[["scenario", "based_on"]].to_numpy().tolist() == [[name, "main"], ["more", name]]


DESCRIBED = "scenario,scenario_title,scenario_note,indicator,region_id,year,value\n"


def described(*rows):
    return DESCRIBED + "".join(f"{row},net_migration,AT,{2030 + at},9000\n" for at, row in enumerate(rows))


def test_one_row_gives_a_scenario_its_title_and_note(tmp_path):
    survey = alone(tmp_path, a=described("Ost,,", 'ost,"""Ost"" <b>","Eins,\nzwei"', "West,,"))
    assert survey.problems == []
    table = survey.collection.table("assumptions")
    assert set(zip(table.scenario, table.title, table.note, strict=True)) == {
        ("ost", '"Ost" <b>', "Eins, zwei"),
        ("west", "West", ""),
    }


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (["a,One,", "a,Two,"], 'scenario_title is "Two" here, but "One" on line 2'),
        (["a,,One", "a,,Two"], 'scenario_note is "Two" here, but "One" on line 2'),
        (["a,One,", "b,ONE,"], 'already stands for the scenario "a"'),
        (["a,B,", "b,,"], 'already stands for the scenario "b"'),
        (["a,Trend,"], 'already stands for the scenario "trend"'),
        (["a,Main,"], 'already stands for the scenario "main"'),
    ],
)
def test_titles_and_notes_must_be_unambiguous(tmp_path, rows, cause):
    [problem] = alone(tmp_path, a=described(*rows)).problems
    assert cause in problem.cause


@pytest.mark.parametrize(
    ("column", "is_refused"), [("scenario_id", False), ("scenario_name", False), ("scenario_titel", True)]
)
def test_only_a_misspelt_title_is_taken_for_one(tmp_path, column, is_refused):
    survey = alone(tmp_path, a=f"{column},{HEADER}x,a,net_migration,AT,2030,9000\n")
    assert bool(survey.problems) == is_refused
