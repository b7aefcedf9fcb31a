"""Every fetch here names a loopback mirror."""

import hashlib
import json
import shutil
import socket
from datetime import date
from urllib.parse import urlsplit

import duckdb
import pytest
from filelock import FileLock
from mirror import Mirror

from gepoc_warehouse.cli import main
from gepoc_warehouse.fetch import client
from gepoc_warehouse.fetch.manifest import MANIFEST_NAME
from python_udfs.readers import limits, read_raw_folder
from python_udfs.readers.catalogue import packaged_catalogue
from python_udfs.readers.registry import SOURCES

CATALOGUE = packaged_catalogue()
VIENNA = "/data/ogd/ma23/vie_303.csv"
VIENNA_FILE = "vienna_population/vie_303.csv"
BORDERS = "/daten/geo"
FLOWS = "/data/OGDEXT_BINNENWAND_1.zip"
TEXT = b"some;data\n" * 20
EMPTY_ZIP = b"PK\x05\x06" + bytes(18)


@pytest.fixture
def mirror(monkeypatch):
    monkeypatch.setattr(client, "PAUSES", (0, 0))
    server = Mirror()
    server.files |= {VIENNA: TEXT, BORDERS: b'{"features": []}', FLOWS: EMPTY_ZIP}
    yield server
    server.stop()


@pytest.fixture
def raw(tmp_path):
    return tmp_path / "Größe's raw"


@pytest.fixture
def fetch(mirror, raw, tmp_path, capsys):
    def run(*sources, changes="", status=0, timeout=5, url=None):
        skipped = [name for name in CATALOGUE if sources and name not in sources]
        catalogue = tmp_path / "catalogue.toml"
        catalogue.write_text("".join(f"sources.{name}.skip = true\n" for name in skipped) + changes)
        options = {"raw": raw, "mirror": url or mirror.url, "catalogue": catalogue, "timeout": timeout}
        found = main(["fetch", *(f"--{name}={value}" for name, value in options.items())])
        output = "".join(capsys.readouterr())
        assert found == status, output
        return output

    return run


def visible(raw):
    return sorted(path.name for path in raw.glob("[!.]*/*"))


def set_aside(raw):
    return {path.name: path.read_bytes() for path in raw.glob(".superseded/*/*/*")}


def publish_workbooks(mirror, year):
    entry = CATALOGUE["indicator_workbook"]
    paths = [f"/fileadmin/pages/411/{id_.format(edition=year)}.ods" for id_ in entry.ids + entry.optional_ids]
    mirror.files |= {path: path.encode() + EMPTY_ZIP for path in paths}
    return paths


def publish_forecast(mirror, vintage, variants="F-S25V1;F-S25V2"):
    stem = f"/data/OGD_demoind_DEM_IND_{vintage}"
    mirror.files[f"{stem}.csv"] = f"C-A10-0;C-DEMIND-0;{variants}\n{vintage}".encode()
    mirror.files |= {f"{stem}_HEADER.csv": TEXT, f"{stem}_C-DEMIND-0.csv": TEXT}
    return stem


def test_the_catalogue_has_every_source():
    assert set(CATALOGUE) == {source.name for source in SOURCES}
    assert [name for name, entry in CATALOGUE.items() if not (entry.address or entry.by_hand)] == ["code_list"]


def test_a_mirror_of_the_sample_reads_to_the_same_tables(mirror, fetch, raw, sample_raw, sample):
    folders = {"OGD": "/data/", "Zeitreihen": "/fileadmin/pages/411/", "vie_303": "/data/ogd/ma23/"}
    places = {"ZAEHLBEZIRKOGD.json": BORDERS}
    places["gemeinden_95_geo.json"] = urlsplit(CATALOGUE["municipal_borders"].address).path.format(
        id="gemeinden_95_topo"
    )
    raw.mkdir()
    for path in sample_raw.rglob("*.*"):
        place = places.get(path.name) or next((at + path.name for key, at in folders.items() if key in path.name), None)
        if place:
            mirror.files[place] = path.read_bytes()
        elif path.name != "SYNTHETIC.txt":
            shutil.copy(path, raw)  # by hand

    output = fetch()
    assert "debevwan011" in output
    assert "Tabellensammlung_Binnenwanderung" in output
    assert any(path.startswith(f"{BORDERS}?service=WFS&") for path, _ in mirror.log)
    data = read_raw_folder(raw)
    assert data.unrecognised == []
    assert {path.name for path in sample_raw.rglob("OGD*")} <= set(visible(raw))
    with duckdb.connect() as connection:
        for name in set(data.tables) - {"source_files", "landing"}:
            connection.register("fetched", data.tables[name])
            query = "select count(*), sum(hash(t)) from {} as t"
            expected = sample.rows(query.format(f"raw.{name}"))
            assert connection.execute(query.format("fetched")).fetchall() == expected, name


def test_the_manifest_lets_unchanged_files_be_skipped(mirror, fetch, raw):
    assert "1 fetched" in fetch("vienna_population")
    manifest = json.loads((raw / MANIFEST_NAME).read_text())
    assert manifest["format"] == 1
    assert manifest["files"][VIENNA_FILE]["sha256"] == hashlib.sha256(TEXT).hexdigest()
    assert "1 unchanged" in fetch("vienna_population")
    assert mirror.statuses(VIENNA) == [200, 304]


def test_without_validators_the_checksum_decides(mirror, fetch, raw):
    mirror.has_validators = False
    fetch("vienna_population")
    assert "1 unchanged" in fetch("vienna_population")
    mirror.files[VIENNA] = b"revised"
    assert "1 fetched" in fetch("vienna_population")
    assert set_aside(raw) == {"vie_303.csv": TEXT}


def test_an_edited_file_is_fetched_again_and_the_edit_is_kept(fetch, raw):
    fetch("vienna_population")
    (raw / VIENNA_FILE).write_bytes(b"edited")
    fetch("vienna_population")
    assert (raw / VIENNA_FILE).read_bytes() == TEXT
    assert set_aside(raw) == {"vie_303.csv": b"edited"}


@pytest.mark.parametrize(
    ("fault", "cause", "attempts"),
    [
        (b"", "empty", 1),
        (b"\xef\xbb\xbf\n<!DOCTYPE html><p>Wartung", "HTML", 1),
        (403, "403", 1),
        (404, "not found", 1),
        ("huge", "over the limit", 1),
        (503, "503", 3),
        ("cut", "cut off", 3),
        ("stall", "stalled", 3),
        ("trickle", "too slow", 3),
        ("silent", "no answer", 3),
        ("hang up", "without an answer", 3),
    ],
)
def test_a_failure_loses_neither_the_old_file_nor_other_sources(mirror, fetch, raw, fault, cause, attempts):
    fetch("vienna_population")
    mirror.faults[VIENNA] = [fault] * 9
    output = fetch("vienna_population", "vienna_borders", status=1, timeout=0.4)
    assert cause in output
    assert "https://www.wien.gv.at/data/ogd/ma23/vie_303.csv" in output.partition("by hand")[2]
    assert len(mirror.statuses(VIENNA)) == 1 + attempts
    assert (raw / VIENNA_FILE).read_bytes() == TEXT
    assert visible(raw) == ["ZAEHLBEZIRKOGD.json", "vie_303.csv"]


def test_passing_faults_are_retried(mirror, fetch, raw):
    mirror.faults |= {VIENNA: [500, "cut"], BORDERS: ["cut without length"], FLOWS: ["cut without length"]}
    fetch("vienna_population", "vienna_borders", "municipal_flows")
    assert {path.read_bytes() for path in raw.glob("[!.]*/*")} == set(mirror.files.values())


def test_the_size_limit_holds_without_a_declared_length(mirror, fetch, monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 50)
    mirror.faults[VIENNA] = ["cut without length"]
    assert "over the limit of 50" in fetch("vienna_population", status=1)


def test_an_unreachable_host_is_given_up(fetch, monkeypatch):
    attempts = []
    request = client.Client._request
    monkeypatch.setattr(client.Client, "_request", lambda *given: attempts.append(given) or request(*given))
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        assert "cannot be reached" in fetch(status=1, url=f"http://127.0.0.1:{closed.getsockname()[1]}")
    assert len(attempts) == 3


def test_a_host_that_never_answers_is_given_up(mirror, fetch):
    mirror.faults.default_factory = lambda: ["hang up"] * 9
    assert "does not answer" in fetch(status=1)
    assert len(mirror.log) == client.MAX_UNANSWERED + 2


def test_nothing_leaves_the_mirror(mirror, fetch, monkeypatch):
    other = Mirror()
    monkeypatch.setenv("http_proxy", other.url)
    monkeypatch.setenv("no_proxy", "")
    mirror.redirects = {VIENNA: other.url + VIENNA, BORDERS: "/moved", FLOWS: FLOWS}
    mirror.files["/moved"] = b"{}"
    output = fetch("vienna_population", "vienna_borders", "municipal_flows", status=1)
    other.stop()
    assert other.log == []
    assert all(text in output for text in ("not followed", "vienna_borders: 1 fetched", "too many redirects"))


def test_every_year_is_found_despite_gaps_and_faults(mirror, fetch, raw):
    paths = [f"/data/OGD_bevstandjbab2002_BevStand_{year}.csv" for year in (2002, 2020, date.today().year)]
    mirror.files |= dict.fromkeys(paths, TEXT)
    mirror.faults[paths[1]] = [b"<html>"]
    fetch("municipal_population", status=1)
    assert len(visible(raw)) == 2
    assert "1 fetched, 2 unchanged" in fetch("municipal_population")


def test_workbooks_stay_on_one_edition(mirror, fetch, raw):
    publish_workbooks(mirror, 2021)
    fetch("indicator_workbook")
    old = visible(raw)
    paths = publish_workbooks(mirror, 2023)
    mirror.faults[paths[4]] = [404, 403]
    assert "passed over 2023" in fetch("indicator_workbook")
    fetch("indicator_workbook", status=1)
    assert visible(raw) == old
    del mirror.files[paths[-1]]  # Austria's is optional
    fetch("indicator_workbook")
    assert [name[-8:] for name in visible(raw)] == ["2023.ods"] * 9
    assert sorted(set_aside(raw)) == old
    del mirror.files[paths[0]]
    fetch("indicator_workbook", status=1)
    assert [name[-8:] for name in visible(raw)] == ["2023.ods"] * 9


def test_a_new_vintage_replaces_the_old_with_its_code_lists(mirror, fetch, raw):
    publish_forecast(mirror, 2)
    fetch("indicator_forecast")
    old = visible(raw)
    assert len(old) == 3
    stem = publish_forecast(mirror, 17)
    mirror.faults[f"{stem}_C-DEMIND-0.csv"] = [404]
    assert "needed code list" in fetch("indicator_forecast", status=1)
    assert visible(raw) == old
    fetch("indicator_forecast")
    assert visible(raw) == [name.replace("_2", "_17") for name in old]
    fetch("indicator_forecast", changes="sources.indicator_forecast.last = 2")
    assert visible(raw) == old


def test_a_changed_id_replaces_the_old(mirror, fetch, raw):
    fetch("vienna_population")
    mirror.files["/new/vie_304.csv"] = TEXT
    changes = '[sources.vienna_population]\nids = ["vie_304"]\naddress = "http://publisher.invalid/new/{id}.csv"'
    fetch("vienna_population", changes=changes)
    assert visible(raw) == ["vie_304.csv"]


@pytest.mark.parametrize("name", [VIENNA_FILE, "mine/vie_303 (1).csv", "Wien_Zeitreihenindikatoren_1961_2019.xlsx"])
def test_files_of_the_user_are_left_alone(mirror, fetch, raw, name):
    publish_workbooks(mirror, 2021)
    (raw / name).parent.mkdir(parents=True)
    (raw / name).write_bytes(b"mine")
    assert f"{name} was not fetched by gepoc" in fetch("vienna_population", "indicator_workbook", status=1)
    assert (raw / name).read_bytes() == b"mine"
    assert set_aside(raw) == {}


@pytest.mark.parametrize(("content", "cause"), [("{", "damaged"), ('{"format": 2}', "format 2")])
def test_a_bad_manifest_is_refused_and_can_be_deleted(fetch, raw, content, cause):
    fetch("vienna_population")
    (raw / MANIFEST_NAME).write_text(content)
    assert cause in fetch("vienna_population", status=1)
    (raw / MANIFEST_NAME).unlink()
    assert "1 unchanged" in fetch("vienna_population")


def test_a_synthetic_or_busy_folder_is_refused(mirror, fetch, raw):
    raw.mkdir()
    with FileLock(raw / ".gepoc-fetch.lock"):
        assert "Another fetch" in fetch(status=1)
    (raw / "SYNTHETIC.txt").touch()
    assert "synthetic" in fetch(status=2)
    assert mirror.log == []


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ("not toml", "line 1"),
        ("format = 2", "format must be 1"),
        ("sources.statcube.adress = 'x'", "unknown key adress"),
        ("sources.statcube.ids = 'x'", "list of strings"),
        ("sources.vienna_population.ids = ['../x']", "only letters"),
        ("sources.vienna_population.address = 'x.csv'", "https://"),
        ("sources.indicator_forecast.last = 9999", "200 editions"),
        ("sources.mine.ids = ['x']", "publisher must be"),
    ],
)
def test_a_bad_catalogue_is_wrong_usage(fetch, changes, cause):
    assert cause in fetch(changes=changes, status=2)
