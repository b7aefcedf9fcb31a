import re

import pytest
from packing import as_xlsx

from gepoc_sources.readers.sources.assumptions import SOURCE
from gepoc_sources.sample.writers.ods import write_ods

HEADER = "scenario,indicator,region_id,year,value\n"
PLAIN = HEADER + "später,total_fertility_rate,AT,2040,1.375\nspäter,net_migration,AT-9,2050,-20\n"
ROWS = [("später", "total_fertility_rate", 0, 2040, 1.375), ("später", "net_migration", 9, 2050, -20)]
SEMICOLONS = PLAIN.replace(",", ";").replace(".", ",")


def rows_of(folder):
    table = folder.read().tables["assumptions"].drop_columns(["file", "place", "based_on", "title"])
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


def test_a_misspelt_column_is_not_passed_over(folder):
    (folder.path / "mine.csv").write_text(PLAIN.replace("region_id", "region"), encoding="utf-8")
    assert "mine.csv, header: expected a header with the columns" in folder.refusal()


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
    ],
)
def test_a_fault_in_housing_is_named_with_its_line(folder, line, cause):
    (folder.path / "mine.csv").write_text(f"{BASED}{line}\n")
    refusal = folder.refusal()
    assert refusal.startswith("mine.csv, line 3: ")
    assert cause in refusal
