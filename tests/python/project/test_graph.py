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
        assert "WARNING" not in succeeded(dbt("parse", "--vars", f"method: {method}", database=folder / "none.duckdb"))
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


def test_subjects_form_no_circle(manifest):
    assert subjects_in_order(models_of(manifest))[0] == "staging"


def test_only_the_validation_reads_marts(manifest):
    assert readers_of_marts(models_of(manifest)) == {"validation"}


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
        "int_population_spread_to_municipalities"  # nothing would read it
    }


def test_a_refined_step_has_the_columns_of_the_step_that_it_replaces(manifests):
    models = models_of(manifests("paper")) | models_of(manifests("refined"))
    steps = [name.removesuffix("_refined") for name in models if name.endswith("_refined")]
    assert len(steps) > 10
    assert [step for step in steps if set(models[step]["columns"]) != set(models[f"{step}_refined"]["columns"])] == []


def test_the_papers_chains_stay_short(manifests):
    parents = parents_of(models_of(manifests("paper")))
    depth, behind = {}, {}
    for name in TopologicalSorter(parents).static_order():
        depth[name] = 1 + max((depth[parent] for parent in parents[name]), default=0)
        behind[name] = parents[name].union(*(behind[parent] for parent in parents[name]))
    assert max(depth.values()) <= 35
    assert len(behind["emigrants"]) <= 50
    assert len(behind["death_probabilities"]) <= 70


def test_everything_is_described(manifest):
    models = models_of(manifest).values()
    seeds = [node for node in manifest["nodes"].values() if node["resource_type"] == "seed"]
    macros = [macro for macro in manifest["macros"].values() if macro["package_name"] == "gepoc"]
    described = [*models, *seeds, *macros, *manifest["sources"].values()]
    assert [node["name"] for node in described if not node["description"]] == []
    assert [node["name"] for node in models if not node["raw_code"].startswith(("--", '"""'))] == []
    assert [node["name"] for node in models if "staging" not in node["fqn"] and not node["columns"]] == []


def test_no_yaml_names_a_schema():
    named = re.compile(r"\b(raw|staging|intermediate|seeds)\.[a-z]+_")
    assert [path.name for path in (ROOT / "models").rglob("*.yml") if named.search(path.read_text())] == []
