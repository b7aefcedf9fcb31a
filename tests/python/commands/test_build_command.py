import re
import shlex
import shutil

import pytest
import yaml
from builds import ROOT, gepoc, succeeded
from filelock import FileLock

from gepoc_warehouse.build.progress import Progress
from gepoc_warehouse.build.summary import summarise
from gepoc_warehouse.build.variables import default_variables, parse_variables
from gepoc_warehouse.cli import main
from python_udfs.project import DEFAULT_MEMORY_LIMIT, STORAGE_VERSION


def test_says_what_was_built_and_offers_a_next_step_that_runs(sample):
    assert "synthetic" in sample.output
    assert "\n  100%  " in sample.output
    assert "municipalities_registrationdistricts" in sample.output
    assert sample.output.splitlines()[-1] == "  gepoc place Graz"
    assert "80+" in succeeded(gepoc("place", "Graz", cwd=sample.path.parent))


def test_the_next_step_names_a_database_that_is_not_the_default(sample):
    assert shlex.split(summarise(sample.path).splitlines()[-1])[-2:] == ["--database", str(sample.path)]


def test_the_help_gives_each_var_its_default_and_meaning(capsys):
    with pytest.raises(SystemExit):
        main(["build", "--help"])
    described = dict(re.findall(r"^  (\w+)=(.*)\n {6}\S", capsys.readouterr().out, re.MULTILINE))
    assert {name: yaml.safe_load(default) for name, default in described.items()} == default_variables()


def test_progress_names_subjects_and_not_models(capsys):
    progress = Progress()
    for kind, path in [("model", "intermediate/refined/external_migration/int_x.sql"), ("test", "unique_int_x.sql")]:
        node = {"resource_type": kind, "node_path": path, "unique_id": kind}
        data = {"node_info": node, "total": 2, "attached_node": "model"}
        progress({"info": {"level": "info", "name": f"Log{kind.title()}Result"}, "data": data})
    assert capsys.readouterr().out == "   50%  migration to and from abroad\n  100%  migration to and from abroad\n"


def test_the_list_of_commands_loads_no_large_library():
    result = gepoc("--help", cwd=ROOT, PYTHONPROFILEIMPORTTIME="1")
    assert "Run the agent-based model" in succeeded(result)
    assert not re.search(r"\b(pandas|numpy|duckdb)\b", result.stderr)


def test_leaves_only_the_database(sample):
    assert [path.name for path in sample.path.parent.iterdir() if path.suffix != ".lock"] == ["gepoc.duckdb"]


def test_bad_input_names_file_place_and_cause_and_keeps_the_database(sample, sample_raw, tmp_path):
    database = shutil.copy(sample.path, tmp_path / "gepoc.duckdb")
    file = next(shutil.copytree(sample_raw, tmp_path / "raw").rglob("*BevStand_2020.csv"))
    lines = file.read_text().splitlines()
    lines[4] = lines[4].rpartition(";")[0] + ";-3"
    file.write_text("\n".join(lines) + "\n")

    result = gepoc("build", "--raw", "raw", cwd=tmp_path)

    assert result.returncode == 1
    assert all(part in result.stderr for part in (file.name, "line 5", "negative"))
    assert "Traceback" not in result.stderr
    assert database.read_bytes() == sample.path.read_bytes()


@pytest.mark.parametrize("arguments", [["--raw", "nowhere"], ["--raw", "data/raw"], []])
def test_a_named_or_used_folder_never_falls_back_to_the_sample(tmp_path, monkeypatch, arguments):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "data" / "raw").mkdir(parents=True)
    if not arguments:
        (tmp_path / "data" / "raw" / "notes.txt").write_text("to do")
    assert main(["build", *arguments]) == 1
    assert not (tmp_path / "gepoc.duckdb").exists()


def test_a_second_build_at_once_is_told_to_wait(tmp_path):
    with FileLock(tmp_path / ".gepoc.duckdb.lock"):
        result = gepoc("build", cwd=tmp_path)
    assert (result.returncode, "Another build" in result.stderr) == (1, True)


def test_will_not_replace_a_file_that_is_no_database(tmp_path):
    (tmp_path / "thesis.tex").write_text("years of work")
    assert main(["build", "--database", str(tmp_path / "thesis.tex")]) == 2
    assert (tmp_path / "thesis.tex").read_text() == "years of work"


@pytest.mark.parametrize("assignment", ["no_equals_sign", "misspelt=1", "horizon=2026-13-45"])
def test_a_wrong_variable_is_wrong_usage(assignment):
    assert main(["build", "--var", assignment]) == 2


@pytest.mark.parametrize(
    "name", ["low #2", "1.10", "no", "null", "2026-13-45", "010", "2", "a: b", "[x]", "*a", "'90s", "a=b", '"a" or "b"']
)
def test_a_scenarios_name_is_text(name):
    assert parse_variables([f"scenario={name}"]) == {"scenario": name}


@pytest.mark.parametrize("typed", ['"low #2"', "'low #2'", " low #2 "])
def test_a_name_may_be_quoted_and_other_vars_are_yaml(typed):
    variables = parse_variables([f"scenario={typed}", "horizon=null", "mortality_skip_years=[2020]"])
    assert variables == {"scenario": "low #2", "horizon": None, "mortality_skip_years": [2020]}


@pytest.mark.parametrize(
    ("typed", "names"),
    [
        ("[a, b]", ["a", "b"]),
        ("[low #2, 1.10,no, 2026-13-45, 2, ]", ["low #2", "1.10", "no", "2026-13-45", "2"]),
        ("""["a, b", 'it''s, too' , '90s, '80s]""", ["a, b", "it's, too", "'90s", "'80s"]),
        ("1.10", ["1.10"]),
        ("'[x]'", ["[x]"]),
        ("[]", []),
        ("", []),
    ],
)
def test_further_scenarios_are_text_too(typed, names):
    assert parse_variables([f"further_scenarios={typed}"]) == {"further_scenarios": names}


def test_the_sample_is_not_written_among_other_files(tmp_path):
    (tmp_path / "vie_303.csv").write_text("downloaded")
    assert main(["sample", str(tmp_path)]) == 2
    assert (tmp_path / "vie_303.csv").read_text() == "downloaded"


def test_a_sample_whose_marker_changed_case_can_be_written_again(tmp_path):
    (tmp_path / "synthetic.TXT").touch()
    assert main(["sample", str(tmp_path)]) == 0


def test_landing_and_dbt_open_the_database_alike():
    options = yaml.safe_load((ROOT / "profiles.yml").read_text())["gepoc"]["outputs"]["local"]["config_options"]
    assert options["storage_compatibility_version"] == STORAGE_VERSION
    assert f"'{DEFAULT_MEMORY_LIMIT}'" in options["memory_limit"]


def test_a_mistyped_value_is_refused_before_any_file_is_read(capsys):
    assert main(["build", "--raw", "nowhere", "--var", "method=refind"]) == 1
    assert "Did you mean refined?" in capsys.readouterr().err
    assert main(["build", "--raw", "nowhere", "--var", "horizon=2200"]) == 1
    assert "at most 2150" in capsys.readouterr().err


def test_lists_the_files_that_it_left_out(sample):
    assert "These files were left out:\n  forecast/OGD_bevjahresanf_PR_BEVJA_6.csv: its variants" in sample.output
