import pytest

from python_udfs.sample.writers.ods import write_ods

HEADER = "scenario,indicator,region_id,year,value\n"
PLAIN = HEADER + "später,total_fertility_rate,AT,2040,1.375\nspäter,net_migration,AT-9,2050,-20\n"
ROWS = [("später", "total_fertility_rate", 0, 2040, 1.375), ("später", "net_migration", 9, 2050, -20)]
SEMICOLONS = PLAIN.replace(",", ";").replace(".", ",")


def rows_of(folder):
    table = folder.read().tables["assumptions"].drop_columns(["file", "place"])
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
