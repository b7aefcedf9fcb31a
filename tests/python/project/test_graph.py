"""The shape of the model graph, from dbt's manifest. Nothing is built."""

import json
import re
from functools import cache
from graphlib import CycleError, TopologicalSorter

import pytest
from builds import ROOT, dbt, succeeded

pytestmark = pytest.mark.builds


@pytest.fixture(scope="module")
def manifests(tmp_path_factory):
    @cache
    def parse(method):
        folder = tmp_path_factory.mktemp(method)
        variables = f"{{method: {method}, backtest_from: 2012}}"
        assert "WARNING" not in succeeded(dbt("parse", "--vars", variables, database=folder / "none.duckdb"))
        return json.loads((folder / "dbt" / "manifest.json").read_text())

    return parse


@pytest.fixture(params=["paper", "refined"])
def manifest(request, manifests):
    return manifests(request.param)


def models_of(manifest):
    return {node["name"]: node for node in manifest["nodes"].values() if node["resource_type"] == "model"}


def parents_of(models):
    return {name: {ref["name"] for ref in node["refs"]} & set(models) for name, node in models.items()}


def subject_of(node):
    return node["fqn"][-2]


def subjects_in_order(models):
    """A refined step, and a mart, belong to the subject that their folder is named after."""
    reads = {}
    for name, parents in parents_of(models).items():
        own = subject_of(models[name])
        reads.setdefault(own, set()).update({subject_of(models[parent]) for parent in parents} - {own})
    return list(TopologicalSorter(reads).static_order())


def readers_of_marts(models):
    return {
        subject_of(models[name])
        for name, parents in parents_of(models).items()
        if any("marts" in models[parent]["fqn"] for parent in parents)
    }


def ancestors_of(models):
    parents, behind = parents_of(models), {}
    for name in TopologicalSorter(parents).static_order():
        behind[name] = parents[name].union(*(behind[parent] for parent in parents[name]))
    return behind


def replaced_steps(manifests):
    refined = models_of(manifests("refined"))
    return {step for step in models_of(manifests("paper")) if f"{step}_refined" in refined}


def test_subjects_form_no_circle(manifest):
    assert subjects_in_order(models_of(manifest))[0] == "staging"


def test_only_the_validation_and_the_planning_marts_read_marts(manifest):
    assert readers_of_marts(models_of(manifest)) == {"validation", "planning"}


def test_a_step_that_reads_a_later_mart_would_be_noticed(manifests):
    models = models_of(manifests("paper"))
    models["int_mean_population"] = models["int_mean_population"] | {"refs": [{"name": "deaths"}]}
    assert "population" in readers_of_marts(models)
    with pytest.raises(CycleError):
        subjects_in_order(models)


def test_the_papers_graph_has_no_refined_model(manifests):
    paper, refined = (models_of(manifests(method)) for method in ("paper", "refined"))
    assert [name for name, node in paper.items() if "refined" in node["path"]] == []
    assert {name for name, node in refined.items() if "refined" not in node["path"]} == set(paper) - {
        "int_people",  # nothing would read these
        "int_births_fitted",
        "int_deaths_fitted",
        "int_internal_emigration_probabilities",
    }


def test_a_further_method_inherits_the_refined_graph(manifests):
    assert parents_of(models_of(manifests("pooled"))) == parents_of(models_of(manifests("refined")))


def test_a_refined_step_has_the_columns_of_the_step_that_it_replaces(manifests):
    models = models_of(manifests("paper")) | models_of(manifests("refined"))
    steps = replaced_steps(manifests)
    assert len(steps) > 10
    assert [step for step in steps if set(models[step]["columns"]) - set(models[f"{step}_refined"]["columns"])] == []


@pytest.mark.parametrize(("method", "longest"), [("paper", 35), ("refined", 45)])
def test_chains_stay_short(manifests, method, longest):
    parents, depth = parents_of(models_of(manifests(method))), {}
    for name in TopologicalSorter(parents).static_order():
        depth[name] = 1 + max((depth[parent] for parent in parents[name]), default=0)
    assert max(depth.values()) <= longest


def test_the_papers_marts_rest_on_few_models(manifests):
    behind = ancestors_of(models_of(manifests("paper")))
    assert len(behind["emigrants"]) <= 75
    assert len(behind["death_probabilities"]) <= 90


def test_what_is_counted_knows_no_scenario(manifest):
    models = models_of(manifest)
    readers = {name for name, node in models.items() if {"reads_scenario", "reads_further_scenarios"} & {*node["tags"]}}
    assert readers == {"int_scenarios"}
    assert [name for name, parents in parents_of(models).items() if "stg_scenarios" in parents] == ["int_scenarios"]
    behind = ancestors_of(models)
    counted = [name for name, node in models.items() if subject_of(node) in ("staging", "regions", "counts")]
    assert "int_municipal_trends" in counted
    assert [name for name in counted if readers & behind[name]] == []


def test_the_projection_needs_nothing_of_the_chosen_scenarios_parameters(manifest):
    models = models_of(manifest)
    behind = ancestors_of(models)
    projection = [name for name, node in models.items() if subject_of(node) == "projection"]
    subjects = {subject_of(models[earlier]) for name in projection for earlier in behind[name]}
    assert subjects <= {"staging", "regions", "counts", "projection"}


def test_only_the_backtests_own_marts_read_it(manifest):
    models = models_of(manifest)
    tested = {name for name, node in models.items() if subject_of(node) == "backtest"}
    readers = {name for name, behind in ancestors_of(models).items() if behind & tested} - tested
    assert readers == {"backtest_errors", "backtest_forecast", "backtest_population", "fit_diagnostics"}


def test_a_replaceable_step_is_read_by_method(manifests):
    """Otherwise a method that replaces it would be passed over. Only what leads to the replacement may read it."""
    models, steps = models_of(manifests("refined")), replaced_steps(manifests)
    behind = ancestors_of(models)
    direct = {
        (name, step)
        for name, parents in parents_of(models).items()
        for step in parents & steps
        if "refined" not in models[name]["path"] and name not in behind[f"{step}_refined"]
    }
    assert direct == set()


def test_everything_is_described(manifest):
    models = models_of(manifest).values()
    seeds = [node for node in manifest["nodes"].values() if node["resource_type"] == "seed"]
    macros = [macro for macro in manifest["macros"].values() if macro["package_name"] == "gepoc"]
    described = [*models, *seeds, *macros, *manifest["sources"].values()]
    assert [node["name"] for node in described if not node["description"]] == []
    assert [node["name"] for node in models if "staging" not in node["fqn"] and not node["columns"]] == []


def test_no_yaml_names_a_schema():
    named = re.compile(r"\b(raw|staging|intermediate|seeds)\.[a-z]+_")
    assert [path.name for path in (ROOT / "models").rglob("*.yml") if named.search(path.read_text())] == []
