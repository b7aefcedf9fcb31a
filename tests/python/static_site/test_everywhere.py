"""The site on awkward hosts, in old browsers and on phones."""

import re
import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

VIEWS = ["time", "pyramid", "parts", "moves", "households", "about"]


class StrictHost(SimpleHTTPRequestHandler):
    def guess_type(self, path):
        return f"{super().guess_type(path)}; charset=iso-8859-1"

    def end_headers(self):
        self.send_header("Content-Security-Policy", "default-src 'self'")
        super().end_headers()

    def log_message(self, *_):
        pass


@pytest.fixture
def uploaded(site, tmp_path):
    return shutil.copytree(site.parent, tmp_path / "site")


def test_a_host_with_a_strict_policy_an_old_charset_and_a_minifier_shows_every_view(uploaded, visitor):
    page = uploaded / "index.html"
    page.write_text(re.sub(r"\s+", " ", page.read_text()))
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(StrictHost, directory=uploaded)) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        visitor.open(f"http://127.0.0.1:{host.server_port}/")
        for view in VIEWS:
            visitor.go(view=view)
            assert (visitor.text("#name"), visitor.text("#problem")) == ("Österreich", "")
        host.shutdown()
    assert visitor.tab.reported("Log.entryAdded") == []


@pytest.mark.parametrize(("fault", "message"), [("newer", "wurde aktualisiert"), ("missing", "geladen werden")])
def test_figures_of_another_upload_are_never_shown(uploaded, visitor, fault, message):
    visitor.open(uploaded / "index.html")
    for file in (uploaded / "data").iterdir():
        file.write_text(file.read_text()[:-6] + 'xx");') if fault == "newer" else file.unlink()
    visitor.tab.evaluate("scrollTo(0, 5000)")
    visitor.go(place="AT-6")
    assert visitor.text("#name") == "Österreich"
    assert message in visitor.text("#problem")
    assert visitor.text("#reload") == "Neu laden"
    assert 0 < visitor.tab.evaluate("document.getElementById('problem').getBoundingClientRect().top") < 900


def test_an_old_browser_is_told_which_ones_work(site, visitor):
    visitor.tab.call("Page.addScriptToEvaluateOnNewDocument", source="delete Array.prototype.toSorted")
    visitor.tab.open(site, 1100)
    assert "Firefox 115" in visitor.text("#needs")
    assert visitor.text("#loading") == visitor.text("#main") == ""


def test_a_quick_drag_of_the_slider_changes_the_address_once(site, visitor):
    visitor.open(site, view="pyramid")
    visitor.tab.evaluate("""{
        const slider = document.getElementById("slider");
        for (let step = 0; step <= 400; step++) {
            slider.value = 1970 + step % 60;
            slider.dispatchEvent(new Event("input"));
        }
    }""")
    visitor.tab.wait_for("location.hash.includes('year=2010') && document.getElementById('year').value === '2010'")
    assert len(visitor.tab.reported("Page.navigatedWithinDocument")) == 2


@pytest.mark.parametrize("view", VIEWS)
def test_no_table_is_cut_off_on_a_phone(site, visitor, view):
    visitor.open(site, width=360, view=view, other="AT-9")
    cut_off = "[...document.querySelectorAll('.scroll, html')].filter(each => each.scrollWidth > each.clientWidth)"
    assert visitor.tab.evaluate(f"{cut_off}.length") == 0
