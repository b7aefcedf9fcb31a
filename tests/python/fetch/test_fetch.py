"""Every fetch here names a loopback mirror."""

import hashlib
import json
import shutil
import socket
import ssl
import subprocess
import sys
from datetime import date
from urllib.parse import urlsplit

import duckdb
import pytest
from filelock import FileLock
from mirror import Mirror, serve_published

from gepoc_sources.readers import limits, read_raw_folder
from gepoc_sources.readers.catalogue import packaged_catalogue
from gepoc_sources.readers.registry import SOURCES
from gepoc_warehouse.cli import main
from gepoc_warehouse.fetch import client
from gepoc_warehouse.fetch.manifest import MANIFEST_NAME
from python_udfs.enums import with_enums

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


SINGLE, FIVE, FIFTEEN = "GALTEJ100UA", "GALT5J99", "GALT15J75"
ALL_TABLES = (SINGLE, FIVE, FIFTEEN)


def population_path(number):
    return f"/data/OGD_bevjahresanf_PR_BEVJA_{number}.csv"


def publish_population(mirror, numbers, groupings=ALL_TABLES, growth=100):
    """A vintage whose tables are rounded one by one. Only `growth`, from 2026 on, tells it from another."""
    for number, grouping in zip(numbers, groupings, strict=True):
        classes, variants = {SINGLE: (30, 1), FIVE: (6, 3), FIFTEEN: (2, 3)}[grouping]
        lines = [f"C-B00-0;C-A10-0;C-{grouping}-0;C-C11-0" + "".join(f";F-S25V{n + 1}" for n in range(variants))]
        for year in range(1980, 2051):
            persons = round((100_000 + growth * max(year - 2025, 0)) / classes)
            lines += [f"B00-1;A10-{year};{grouping}-{n + 1};C11-1" + f";{persons}" * variants for n in range(classes)]
        mirror.files[population_path(number)] = "\n".join(lines).encode()
        mirror.files[population_path(f"{number}_HEADER")] = TEXT


def held_tables(raw):
    numbers = [file.stem.rpartition("_")[2] for file in raw.glob("population_forecast/*")]
    return sorted(int(number) for number in numbers if number.isdecimal())


def misses(mirror):
    return sum(status == 404 for _, status in mirror.log)


def test_the_catalogue_has_every_source():
    assert set(CATALOGUE) == {source.name for source in SOURCES}
    assert [name for name, entry in CATALOGUE.items() if not (entry.address or entry.by_hand)] == [
        "assumptions",
        "own_regions",
        "code_list",
    ]


def test_a_mirror_of_the_sample_reads_to_the_same_tables(mirror, fetch, raw, sample_raw, sample):
    folders = {
        "Jahresbeginn": "/fileadmin/pages/405/",
        "OGD": "/data/",
        "Zeitreihen": "/fileadmin/pages/411/",
        "vie_303": "/data/ogd/ma23/",
    }
    places = {"ZAEHLBEZIRKOGD.json": BORDERS}
    places["vie-zbz-pop-sex-agr3-stk-nat-geo2-2008f.csv"] = "/gogv/l9ogdviezbzpopsexagr3stknatgeo22008f"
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
    assert data.unrecognised == ["population_forecast/OGD_bevjahresanf_PR_BEVJA_6.csv"]  # the coarsest table
    assert {path.name for path in sample_raw.rglob("OGD*")} <= set(visible(raw))
    with duckdb.connect() as connection:
        for name in set(data.tables) - {"source_files", "landing", "notices"}:
            connection.register("fetched", with_enums(connection, data.tables[name]))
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
    stem = publish_forecast(mirror, 11)
    mirror.faults[f"{stem}_C-DEMIND-0.csv"] = [404]
    assert "needed code list" in fetch("indicator_forecast", status=1)
    assert visible(raw) == old
    fetch("indicator_forecast")
    assert visible(raw) == [name.replace("_2", "_11") for name in old]
    fetch("indicator_forecast", changes="sources.indicator_forecast.last = 2")
    assert visible(raw) == old


@pytest.mark.parametrize(
    ("older", "numbers", "groupings"),
    [
        ({}, [1, 2, 3], ALL_TABLES),
        ({}, [15, 16, 17], ALL_TABLES),
        ({}, [12, 15, 17], ALL_TABLES),
        ({}, [20, 21, 22], ALL_TABLES),
        ({9: SINGLE, 10: FIVE, 11: FIFTEEN}, [12, 13, 14], ALL_TABLES),
        ({9: SINGLE, 10: FIVE, 11: FIFTEEN}, [12, 13, 14], (FIFTEEN, SINGLE, FIVE)),
        ({9: SINGLE, 10: FIVE, 11: FIFTEEN}, [12], (SINGLE,)),
        ({18: FIFTEEN}, [26, 27, 28], ALL_TABLES),
        ({4: SINGLE, 5: FIVE, 6: FIFTEEN}, [7, 8], (FIVE, FIFTEEN)),
        ({6: SINGLE}, [7, 8], (FIVE, FIFTEEN)),
    ],
)
@pytest.mark.parametrize("is_update", [False, True])
def test_all_tables_of_the_newest_vintage_and_no_others(mirror, fetch, raw, older, numbers, groupings, is_update):
    publish_population(mirror, older, older.values(), growth=90)
    if is_update:
        fetch("population_forecast", status=0 if older else 1)
    publish_population(mirror, numbers, groupings)
    fetch("population_forecast")
    assert held_tables(raw) == numbers
    assert f": {2 * len(numbers)} unchanged" in fetch("population_forecast")


@pytest.mark.parametrize("fault", [(b"C11-1;51250;", b"C11-1;99999;"), (b"A10-2050", b"what")])
def test_a_faulty_sibling_is_left_for_the_readers_to_report(mirror, fetch, raw, fault):
    publish_population(mirror, [9, 10, 11])
    assert fault[0] in mirror.files[population_path(11)]
    mirror.files[population_path(11)] = mirror.files[population_path(11)].replace(*fault)
    fetch("population_forecast")
    assert held_tables(raw) == [9, 10, 11]


@pytest.mark.parametrize("is_still_served", [True, False])
def test_a_folder_with_only_the_coarsest_table_is_mended(mirror, fetch, raw, is_still_served):
    publish_population(mirror, [11], [FIFTEEN])
    fetch("population_forecast")
    publish_population(mirror, [9, 10], [SINGLE, FIVE])
    if not is_still_served:
        del mirror.files[population_path(11)]
    fetch("population_forecast")
    assert held_tables(raw) == [9, 10, 11]


def test_a_bad_day_of_the_server_takes_no_table_away(mirror, fetch, raw):
    publish_population(mirror, [4, 5, 6], growth=80)
    publish_population(mirror, [9, 10, 11], growth=90)
    fetch("population_forecast")
    before = visible(raw)
    mirror.faults[population_path(9)] = [404]
    assert "kept 9" in fetch("population_forecast")
    mirror.faults |= {population_path(number): [404] for number in (9, 10, 11)}
    assert "no current, whole edition" in fetch("population_forecast", status=1)
    publish_population(mirror, [12, 13, 14])
    mirror.faults[population_path(12)] = [403]
    fetch("population_forecast", status=1)
    assert visible(raw) == before


def test_the_catalogue_can_widen_the_search_or_hold_a_vintage(mirror, fetch, raw):
    publish_population(mirror, [40, 41, 42])
    assert "from 1 to 20" in fetch("population_forecast", status=1)
    fetch("population_forecast", changes="sources.population_forecast.search_from = 50")
    fetch("population_forecast")
    assert held_tables(raw) == [40, 41, 42]
    publish_population(mirror, [4, 5, 6], growth=90)
    fetch("population_forecast", changes="sources.population_forecast.last = 6")
    assert held_tables(raw) == [4, 5, 6]


def test_variants_may_be_spread_over_data_sets(mirror, fetch, raw):
    for number, variants in {2: "F-S25V1", 3: "F-S25V1", 4: "F-S25V2;F-S25V3"}.items():
        publish_forecast(mirror, number, variants)
    assert "indicator_forecast (3-4): 6 fetched" in fetch("indicator_forecast")


def test_the_published_files_are_fetched_politely(mirror, fetch, raw, real_data, cases):
    mirror.files.clear()
    serve_published(mirror, real_data, cases)
    # Each further year adds requests to a mirror that stands still.
    until = "".join(f"sources.{name}.last = 2027\n" for name in ("indicator_workbook", "municipal_population"))
    for run in (1, 2):
        mirror.log.clear()
        output = fetch(changes=until, status=1)
        assert "in full: country_migration, municipal_migration, municipal_flows." in output
        assert "population_raster: 2 FAILED" in output
        assert "all optional" in output
        assert held_tables(raw) == [9, 10, 11]
        assert misses(mirror) <= 80
        assert mirror.connections == run
    assert {status for _, status in mirror.log} == {304, 404}


def test_a_new_time_stamp_is_no_change(mirror, fetch, raw):
    def answer(time, features=""):
        return f'{{"features":[{features}],"timeStamp":"2026-01-01T{time}:00:00Z"}}'.encode()

    mirror.files[BORDERS] = answer(10)
    fetch("vienna_borders")
    mirror.files[BORDERS] = answer(11)
    assert "1 unchanged" in fetch("vienna_borders")
    (raw / MANIFEST_NAME).unlink()
    assert "1 unchanged" in fetch("vienna_borders")
    assert set_aside(raw) == {}
    mirror.files[BORDERS] = answer(12, "{}")
    assert "1 fetched" in fetch("vienna_borders")
    assert set_aside(raw) == {"ZAEHLBEZIRKOGD.json": answer(10)}


def test_raster_tiles_need_the_extra_and_yield_to_an_own_raster(mirror, fetch, raw, monkeypatch):
    entry = CATALOGUE["population_raster"]
    mirror.files |= {urlsplit(entry.address).path.format(id=id_): EMPTY_ZIP for id_ in entry.ids}
    with monkeypatch.context() as patch:
        patch.setitem(sys.modules, "rasterio", None)
        assert "the extra `raster`" in fetch("population_raster")
    (raw / "GHS_POP_E2015.zip").touch()
    assert "you have GHS_POP_E2015.zip" in fetch("population_raster")
    assert mirror.log == []
    (raw / "GHS_POP_E2015.zip").unlink()
    fetch("population_raster")
    assert [name[-10:] for name in visible(raw)] == ["R4_C19.zip", "R4_C20.zip"]
    assert "2 unchanged" in fetch("population_raster")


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


@pytest.mark.skipif(not shutil.which("openssl"), reason="openssl makes the certificate")
@pytest.mark.parametrize("variable", ["REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE"])
def test_a_mirror_may_have_a_certificate_of_its_own(fetch, mirror, tmp_path, monkeypatch, variable):
    request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=mirror -addext subjectAltName=IP:127.0.0.1"
    subprocess.run(["openssl", *request.split(), "-keyout", "key.pem", "-out", "own.pem"], cwd=tmp_path, check=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(tmp_path / "own.pem", tmp_path / "key.pem")
    secure = Mirror(tls)
    secure.files = mirror.files
    for name in ("REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("https_proxy", mirror.url)
    monkeypatch.setenv("no_proxy", "")

    assert "no secure connection" in fetch("vienna_population", url=secure.url, status=1)
    monkeypatch.setenv(variable, str(tmp_path / "absent.pem"))
    assert "absent.pem" in fetch("vienna_population", url=secure.url, status=1)
    monkeypatch.setenv(variable, str(tmp_path / "own.pem"))
    assert "1 fetched" in fetch("vienna_population", url=secure.url)
    secure.stop()
    assert mirror.connections == 0
