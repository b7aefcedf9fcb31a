"""`gepoc_warehouse.agents`, regions that run alone, studies of a module, and the example."""

import re

import numpy as np
import pandas as pd
import pytest
from builds import ROOT
from scipy.optimize import brentq

from examples import infection
from gepoc_warehouse.agents import Simulation
from gepoc_warehouse.cli import main

MODULE = f"{ROOT / 'examples' / 'infection.py'}:Infection"


def test_an_infection_without_demography_has_the_final_size_of_the_sir_model(sample):
    simulation = Simulation(sample.path, 2019, 2020, within="Graz", scale=2, step="daily", demography=False)
    runs = [simulation.run(infection.Infection(), seed=seed).agents["stage"] for seed in range(4)]
    assert not any((stages == infection.ILL).any() for stages in runs)
    reached = pd.Series([(stages == infection.IMMUNE).mean() for stages in runs])
    reproduction = infection.Infection.infections_a_day * infection.Infection.days_ill
    final_size = brentq(lambda share: 1 - share - 0.999 * np.exp(-reproduction * share), 0.1, 1)
    # Its variance for an illness of exponential length (Andersson and Britton, 2000, chapter 4).
    spared = 1 - final_size
    variance = final_size * spared * (1 + reproduction**2 * spared) / (1 - reproduction * spared) ** 2
    assert reached.mean() == pytest.approx(final_size, abs=3 * np.sqrt(variance / sum(map(len, runs))))


def test_the_examples_campaign_saves_lives_on_every_seed(sample, tmp_path):
    deaths = infection.compare(sample.path, tmp_path / "plot.png", scale=1, seeds=2)
    assert (deaths["campaign"] < deaths["no campaign"]).all()
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("place", ["601", "AT-1"])
def test_a_region_alone_follows_the_same_region_in_all_austria(refined_sample, place):
    def people(within, scale):
        census = Simulation(refined_sample.path, 2010, 2020, within=within, scale=scale).run().census
        inside = census[census["region_id"].str.startswith(place.removeprefix("AT-"))]
        assert within is None or len(inside) == len(census)
        return inside.query("quantity == 'population'").groupby("year")["persons"].sum().to_numpy()

    assert people(place, 40) == pytest.approx(people(None, 8), rel=0.01)


def study(warehouse, folder, *options):
    years = ["--start", "2019", "--end", "2020", "--runs", "2", "--step", "monthly"]
    return main(["simulate", *years, "--database", str(warehouse.path), "--out", str(folder), *options])


def test_a_study_writes_the_means_of_its_records_and_the_first_runs_events(sample, tmp_path):
    assert study(sample, tmp_path, "--module", MODULE, "--within", "Burgenland", "--events") == 0
    records = pd.read_parquet(tmp_path / "records.parquet").pivot(index="date", columns="region_id", values="mean")
    assert len(records) == 12
    assert list(records.pop("AT-1")) == pytest.approx(list(records.sum(axis=1)))
    assert {
        region[0] for region in pd.read_parquet(tmp_path / "means.parquet")["region_id"].str.removeprefix("AT-")
    } == {"1"}

    first = Simulation(sample.path, 2019, 2020, within="AT-1", step="monthly").run(infection.Infection(), events=True)
    written = pd.read_parquet(tmp_path / "events.parquet")
    assert written[["agent_id", "event", "mother_id"]].equals(first.events[["agent_id", "event", "mother_id"]])
    assert set(written.query("event in ('arrival', 'departure')")["is_abroad"]) == {True, False}


def test_a_cluster_gives_a_module_the_same_records(sample, tmp_path):
    from distributed import LocalCluster

    options = ["--module", MODULE, "--within", "Graz"]
    with LocalCluster(n_workers=1, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster:
        assert study(sample, tmp_path / "cluster", *options, "--scheduler", cluster.scheduler_address) == 0
    assert study(sample, tmp_path / "local", *options) == 0
    local, on_cluster = (pd.read_parquet(tmp_path / where / "records.parquet") for where in ("local", "cluster"))
    assert local["standard_error"].max() > 0
    pd.testing.assert_frame_equal(local, on_cluster)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--module", "nowhere.py:Infection"], "name a file and a class in it"),
        (["--module", f"{MODULE}s"], "It has: Infection, Vaccination."),
        (["--within", "61001"], "lies in the district Leibnitz, whose id is 610"),
    ],
)
def test_wrong_usage_says_what_would_work(sample, tmp_path, capsys, options, message):
    assert study(sample, tmp_path, *options) == 2
    assert message in capsys.readouterr().err


def test_an_unknown_place_is_not_blamed_on_an_earlier_release(sample, tmp_path, capsys):
    assert study(sample, tmp_path, "--within", "Atlantis") == 2
    said = capsys.readouterr().err
    assert 'There is no place "Atlantis"' in said
    assert "earlier release" not in said


@pytest.mark.parametrize("start", ["", "\n\n"])
def test_a_module_in_another_encoding_is_refused(sample, tmp_path, capsys, start):
    (tmp_path / "mine.py").write_bytes(f"{start}# Größe\n".encode("cp1252"))
    assert study(sample, tmp_path / "out", "--module", f"{tmp_path / 'mine.py'}:Mine") == 1
    assert "Save it as UTF-8" in capsys.readouterr().err


def test_the_manuals_module_runs(sample):
    [code] = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "modules.md").read_text(encoding="utf-8"), re.DOTALL)
    exec(code.replace('"gepoc.duckdb"', repr(str(sample.path))), names := {})
    frail = names["result"].records["value"]
    assert (len(frail), frail.iloc[-1] > 10 * frail.iloc[1]) == (120, True)
