"""`gepoc docs`: the lineage, the page in a browser, and the server."""

import json
import re
import shutil
import signal
import socket
import subprocess
from dataclasses import dataclass
from http.client import HTTPConnection
from pathlib import Path

import duckdb
import pytest
from builds import BIN, ROOT

from gepoc_warehouse.cli import main
from gepoc_warehouse.export.marts import read_marts

GRAPH = "[...document.querySelectorAll('div')].find(div => div._cyreg)?._cyreg.cy"


@dataclass
class Site:
    file: Path
    address: str
    responses: dict
    status: int
    output: str

    def artifact(self, name):
        page = self.file.read_text(encoding="utf-8")
        return json.JSONDecoder().raw_decode(page, page.index(f'{name}:{{"metadata"') + len(name) + 1)[0]


def get(port, path):
    connection = HTTPConnection("127.0.0.1", port, timeout=20)
    connection.request("GET", path)
    with connection.getresponse() as response:
        return response.status, response.read()


@pytest.fixture(scope="module")
def site(sample, tmp_path_factory):
    """One whole run, up to Ctrl-C, while a reader holds the database."""
    folder = tmp_path_factory.mktemp("docs")
    command = [BIN / "gepoc", "docs", "--database", sample.path, "--out", "my site", "--port", "0"]
    before = sample.path.stat().st_mtime_ns
    with (
        duckdb.connect(sample.path, read_only=True),
        subprocess.Popen(
            command,
            cwd=folder,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            # A test run in the background would pass on that Ctrl-C is ignored.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as process,
    ):
        try:
            output = ""
            while not (address := re.search(r"http://.*:(\d+)/", output)):
                line = process.stdout.readline()
                assert line, output
                output += line
            responses = {path: get(int(address[1]), path) for path in ("/", "/my%20site/index.html")}
            process.send_signal(signal.SIGINT)
            output += process.communicate(timeout=20)[0]
        finally:
            process.kill()
    assert sample.path.stat().st_mtime_ns == before
    assert [path.name for path in folder.iterdir()] == ["my site"]
    return Site(folder / "my site" / "index.html", address[0], responses, process.returncode, output)


def test_it_serves_only_the_page_and_quits_cleanly(site):
    assert site.address.startswith("http://127.0.0.1:")
    assert site.responses["/"] == (200, site.file.read_bytes())
    assert site.responses["/my%20site/index.html"][0] == 404
    assert site.status == 0
    assert site.output.endswith("Ctrl-C.\n")


def test_the_page_has_no_tracking_and_no_local_path(site):
    assert site.artifact("manifest")["metadata"]["send_anonymous_usage_stats"] is False
    # pytest would take an hour to show where in so large a text the path stands.
    assert site.file.read_text(encoding="utf-8").count(f'"{ROOT}') == 0


def test_the_catalogue_has_the_databases_columns(site):
    catalog = site.artifact("catalog")
    assert catalog["nodes"]["model.gepoc.population"]["columns"]["persons"]["type"] == "INTEGER"
    assert "sha256" in catalog["sources"]["source.gepoc.raw_folder.source_files"]["columns"]


def test_lineage_runs_from_every_source_to_a_mart_and_an_exposure(site):
    manifest = site.artifact("manifest")
    marts = {name for name, node in manifest["nodes"].items() if name.startswith("model.") and "marts" in node["fqn"]}

    def downstream(name):
        found, waiting = set(), [name]
        while waiting:
            children = set(manifest["child_map"][waiting.pop()]) - found
            found |= children
            waiting += children
        return found

    assert len(manifest["sources"]) > 20
    # The official indicators serve only a backtest, which this build has not.
    sources = set(manifest["sources"]) - {"source.gepoc.statistics_austria.workbook_indicators"}
    assert [source for source in sources if not downstream(source) & marts] == []
    assert [name for name in [*sources, *marts] if not downstream(name) & set(manifest["exposures"])] == []


def test_the_exports_exposure_lists_every_parameter(site, sample):
    with duckdb.connect(sample.path, read_only=True) as connection:
        parameters = {f"model.gepoc.{name}" for name, mart in read_marts(connection).items() if mart.is_parameter}
    assert parameters <= set(site.artifact("manifest")["parent_map"]["exposure.gepoc.parameter_export"])


def test_the_overviews_links_lead_somewhere(site):
    manifest = site.artifact("manifest")
    overview = manifest["docs"]["doc.gepoc.__overview__"]["block_contents"]
    linked = re.findall(r"#!/(?:model|exposure)/([\w.]+)", overview)
    tags = {tag for name, node in manifest["nodes"].items() if name.startswith("model.") for tag in node["tags"]}
    subjects = {tag for tag in tags if not tag.startswith(("reads_", "by_scenario"))}  # those steer partial runs
    assert set(re.findall(r"g_i=tag:(\w+)", overview)) == subjects
    assert len(linked) > 20
    assert set(linked) <= {*manifest["nodes"], *manifest["exposures"]}


def test_a_browser_draws_the_lineage_offline(site, chromium):
    with chromium.tab() as tab:
        tab.open(site.file, 1400)
        tab.wait_for("document.body.innerText.includes('Find a figure')")
        assert tab.wait_for("""document.querySelector('img[alt^="The subjects"]').naturalWidth""") == 800
        tab.evaluate("""document.querySelector('a[href$="=tag:population"]').click()""")
        tab.wait_for_load()
        tab.wait_for(f"{GRAPH}?.nodes().length")
        colours = dict(tab.evaluate(f"{GRAPH}.nodes().map(node => [node.id(), node.style('background-color')])"))
        assert colours["model.gepoc.population"] != colours["model.gepoc.int_population_by_state"]
        assert len(colours) < 25

        requested = {sent["request"]["url"] for sent in tab.reported("Network.requestWillBeSent")}
        assert [url for url in requested if not url.startswith(("data:", site.file.parent.as_uri()))] == []
        assert tab.reported("Runtime.exceptionThrown") == []
        assert tab.reported("Log.entryAdded") == []  # as a blocked request would be
        assert tab.evaluate("document.querySelector('.filename use').href.baseVal").startswith("#icn")


def test_without_a_database_it_says_so_and_replaces_its_earlier_site(site, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(site.file.parent, "gepoc-docs")
    assert main(["docs", "--no-serve", "--database", "none.duckdb"]) == 0
    assert "none.duckdb does not exist" in capsys.readouterr().out
    assert [path.name for path in tmp_path.iterdir()] == ["gepoc-docs"]
    bare = Site(tmp_path / "gepoc-docs/index.html", "", {}, 0, "")
    assert bare.artifact("catalog")["nodes"] == {}
    assert "model.gepoc.population" in bare.artifact("manifest")["nodes"]


def test_another_site_is_not_overwritten(sample, tmp_path):
    (tmp_path / "index.html").write_text("mine")
    assert main(["docs", "--no-serve", "--database", str(sample.path), "--out", str(tmp_path)]) == 2
    assert (tmp_path / "index.html").read_text() == "mine"


def test_a_taken_port_is_reported(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert main(["docs", "--port", str(taken.getsockname()[1])]) == 1
    assert "Name another with --port" in capsys.readouterr().err
