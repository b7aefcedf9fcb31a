"""`gepoc report`: what the page says, and how a browser shows it."""

from pathlib import Path

import pytest
from report_pages import AWKWARD, MARTS, altered_copy, report_of

from gepoc_warehouse.cli import main
from gepoc_warehouse.database import SYNTHETIC_NOTICE
from gepoc_warehouse.own_pages import sealed
from gepoc_warehouse.report import page as report_page
from gepoc_warehouse.report.error_tables import paper_errors
from gepoc_warehouse.report.labels import error_range, signed_percent

DATA_SECTIONS = "pyramids series schedules districts flows simulation errors growth backtest fits provenance"


@pytest.fixture(scope="module")
def sample_page(sample, tmp_path_factory):
    return report_of(sample.path, tmp_path_factory.mktemp("report"))


@pytest.fixture(scope="module")
def austria_page(austria, tmp_path_factory):
    return report_of(austria.path, tmp_path_factory.mktemp("report"))


@pytest.fixture(scope="module")
def awkward_page(sample, tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    database = altered_copy(
        sample,
        folder,
        "update regions set name = $1",
        "update source_files set file = $1, publisher = $1, licence = $1",
        "update provenance set method = $1",
        "update model_constants set scenario = $1",
        "insert into fit_diagnostics values ('births', 2031, 'AT-7', 'f', 'stalled', 77, 0.5, null)",
        "delete from backtest_errors",
        "insert into backtest_errors (quantity, method, region_id, age_group, misplaced_share, bias) "
        "values ('births', 'paper', 'AT', 'all', 0.0512, -0.01), "
        "('births', 'second', 'AT', 'all', 0.0234, 0.02), ('births', 'second', 'AT', '45+', 0.3, 0)",
    )
    return report_of(database, folder)


def test_the_sample_is_called_synthetic_and_no_evidence(sample_page):
    assert SYNTHETIC_NOTICE in sample_page.text("top")
    assert "no evidence on Austria" in sample_page.text("summary")
    assert "means nothing" in sample_page.text("errors")
    assert "hold none of their statistics" in sample_page.text("sources")


def test_forecast_years_are_told_apart(sample_page):
    assert "(observed)" in sample_page.text("pyramids")
    assert "(forecast)" in sample_page.text("pyramids")
    assert "stroke-dasharray" in sample_page.drawings("series")[0]
    assert "Population, forecast years" in sample_page.text("errors")


def test_austria_has_every_section_and_its_credits(austria_page):
    assert set(DATA_SECTIONS.split()) - {"backtest"} <= austria_page.sections
    for section in {"top", *austria_page.sections}:
        assert "synthetic" not in austria_page.text(section).lower().replace(".synthetic", "")
    assert "stroke-dasharray" not in austria_page.drawings("series")[0]
    for credit in ("Statistics Austria", "Stadt Wien", "STATcube - Statistische Datenbank", "arXiv:2511.00048"):
        assert credit in austria_page.text("sources")
    assert austria_page.file.stat().st_size < 3_000_000


def test_headlines_are_the_marts_figures(austria, austria_page):
    people = austria.value("select sum(persons) from population where region_level = 'country' and year = 2022")
    assert f"{people:,} people on 1 January 2022" in austria_page.text("summary")
    assert "1.48 children per woman in 2021" in austria_page.text("summary")


def test_errors_stand_beside_the_papers(austria, austria_page):
    [(e_min, e_max)] = austria.rows(
        "select e_min, e_max from validation_errors where scenario = 'SC2' and quantity = 'population' "
        "and period = 'observed' and region_id = 'AT' and sex = 'all' and age_group = 'all'"
    )
    assert f"{error_range(e_min, e_max)} {error_range(-0.0012, 0.0001)}" in austria_page.text("errors")
    assert f"observed total population by up to {max(-e_min, e_max):.2%}" in austria_page.text("summary")
    assert "finer migration data" in austria_page.text("errors")


def test_flows_run_from_row_to_column(sample, sample_page):
    moves = sample.column(
        "select sum(persons) from interregional_flows where region_level = 'federalstates' and year = 2024 "
        "and origin_id = 'AT-9' group by destination_id order by destination_id"
    )
    assert " ".join(["Wien", *(f"{persons:,.0f}" for persons in moves)]) in sample_page.text("flows")


def test_the_papers_errors_are_whole():
    errors = paper_errors().set_index(
        ["scenario", "quantity", "period", "region_id", "destination_id", "sex", "age_group"]
    )
    assert errors.index.is_unique
    assert (errors["e_min"] <= errors["e_max"]).all()
    assert errors["e_min"]["SC1", "population", "observed", "AT-1", "all", "all", "all"] == -0.0595
    assert errors["e_max"]["SC2", "deaths", "forecast", "AT", "all", "all", "all"] == 0.0489


@pytest.mark.parametrize(
    ("fraction", "text"), [(-1e-7, "0.00"), (0.00126, "+0.13"), (0.125, "+12.5"), (26.06, "+2,606")]
)
def test_percentages_keep_the_digits_that_matter(fraction, text):
    assert signed_percent(fraction) == text


def test_text_from_files_stays_text(awkward_page):
    assert "script" not in {tag for tag, _ in awkward_page.tags}
    for section in ("top", "summary", "districts", "flows", "simulation", "errors", "fits", "provenance", "sources"):
        assert AWKWARD in awkward_page.text(section), section
    assert AWKWARD in awkward_page.images["simulation"][0]["alt"]


def test_a_fit_that_did_not_converge_is_listed(awkward_page):
    assert "did not converge" in awkward_page.text("summary")
    assert f"births 2031 {AWKWARD} Female stalled 77" in awkward_page.text("fits")


def test_a_reconciled_fit_neither_converged_nor_failed(sample, tmp_path):
    rows = "('births', 2030, 'AT', 'f', 'converged', 3, 0, 0), "
    rows += "('internal_migrants', 2031, 'AT', 'f', 'reconciled', 9, 0, 0.002)"
    database = altered_copy(
        sample,
        tmp_path,
        "delete from fit_diagnostics",
        "delete from validation_series",
        f"insert into fit_diagnostics values {rows}",
    )
    page = report_of(database, tmp_path)
    assert "Of 2 fits, 1 converged and 1 had to be reconciled" in page.text("summary")
    assert "did not converge" not in page.text("summary") + page.text("fits")
    assert "internal_migrants 2031 Whole country Female reconciled 9 0.0e+00 0.20%" in page.text("fits")


def test_counted_totals_are_told_from_their_estimated_detail(sample_page):
    assert "Observed Total counted, detail estimated Estimated" in sample_page.text("provenance")
    assert " emigrants 2002-2024 1996-2001 2025-2101" in sample_page.text("provenance")
    assert "total counted, detail estimated" in sample_page.text("provenance")


def test_differences_are_drawn_by_sex_age_and_state(sample, sample_page):
    described = [image["alt"] for image in sample_page.images["simulation"]]
    for title, quantity, scenario, breakdown in (
        ("Deaths, by state", "deaths", "SC1", "region_id <> 'AT' and sex = 'all' and age_group = 'all'"),
        ("Births, by age of the mother", "births", "SC2", "region_id = 'AT' and age_group <> 'all'"),
        ("Emigrants, by sex", "emigrants", "SC2", "region_id = 'AT' and age_group = 'all'"),
        (
            "Internal moves by origin, by age group",
            "internal_emigrants",
            "SC4",
            "region_id = 'AT' and age_group <> 'all'",
        ),
    ):
        [errors] = sample.rows(
            "select min(error), max(error) from (select *, (simulated - reference) / greatest(1, reference) as error "
            f"from validation_series) where quantity = '{quantity}' and scenario = '{scenario}' and {breakdown}"
        )
        [alt] = [alt for alt in described if alt.startswith(title)]
        assert f"{scenario} is off by {error_range(*errors)} per cent" in alt


def test_simulated_flows_run_from_row_to_column(sample, sample_page):
    errors = sample.column(
        "select sum(simulated) / sum(reference) - 1 from validation_series where scenario = 'SC3' and sex = 'all' "
        "and is_counted and period = 'observed' and region_id = 'AT-9' and destination_id <> 'all' "
        "group by destination_id order by destination_id"
    )
    assert " ".join(["Wien", *map(signed_percent, errors)]) in sample_page.text("simulation")


def test_the_backtest_has_a_column_per_method(awkward_page):
    expected = f"Births paper second Whole country 5.12 ({signed_percent(-0.01)}) 2.34 (+2.00) Aged 45+ 30.00"
    assert expected in awkward_page.text("backtest")


@pytest.mark.parametrize("change", ["delete from", "drop table"])
@pytest.mark.parametrize("kept", [("model_constants",), ("model_constants", "provenance", "region_borders")])
def test_a_section_without_data_is_left_out_with_a_reason(sample, tmp_path, change, kept):
    database = altered_copy(sample, tmp_path, *(f"{change} {mart}" for mart in MARTS if mart not in kept))
    page = report_of(database, tmp_path)
    for section in set(DATA_SECTIONS.split()) - set(kept):
        assert section not in page.sections
        assert len(page.text(section).split(". ")) >= 2, section
    assert "lists no raw files" in page.text("sources")
    assert ("This database has no" in page.text("errors")) == (change == "drop table")


def test_a_failed_write_keeps_the_earlier_report(sample, tmp_path, monkeypatch, capsys):
    def fill_the_disk(path, content):
        path.write_text("half")
        raise OSError(28, "No space left on device")

    file = tmp_path / "report.html"
    file.write_bytes(earlier := sealed(b"earlier"))
    monkeypatch.setattr(report_page, "render", lambda *_: "new")
    monkeypatch.setattr(Path, "write_bytes", fill_the_disk)
    assert main(["report", str(file), "--database", str(sample.path)]) == 1
    assert "No space left" in capsys.readouterr().err
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [earlier]


def test_wrong_files_are_refused(tmp_path, capsys):
    database = tmp_path / "gepoc.duckdb"
    database.write_text("precious")
    assert main(["report", str(database)]) == 2
    assert database.read_text() == "precious"
    assert main(["report", str(tmp_path / "report.html"), "--database", str(tmp_path / "absent.duckdb")]) == 1
    assert "gepoc build" in capsys.readouterr().err


@pytest.fixture
def tab(chromium):
    with chromium.tab() as opened:
        yield opened


INK_SHARES = """[...document.images].map(image => {
    const canvas = new OffscreenCanvas(200, 200).getContext('2d');
    canvas.drawImage(image, 0, 0, 200, 200);
    const pixels = canvas.getImageData(0, 0, 200, 200).data;
    let coloured = 0;
    for (let at = 0; at < pixels.length; at += 4) coloured += Math.abs(pixels[at] - pixels[at + 2]) > 60;
    return [image.alt, coloured / 40000];
})"""


@pytest.mark.builds
@pytest.mark.parametrize("page", ["sample_page", "austria_page", "awkward_page"])
def test_a_browser_draws_everything_offline(tab, page, request):
    page = request.getfixturevalue(page)
    for width in (1280, 360):
        tab.open(page.file, width)
        tab.evaluate("document.querySelectorAll('details').forEach(details => details.open = true)")
        assert tab.evaluate("document.documentElement.scrollWidth") <= width
        assert tab.evaluate("document.title").startswith("GEPOC")
        assert tab.evaluate("[...document.links].every(link => document.querySelector(link.hash))")

        # Axes and text are grey, so colour means that data were drawn.
        charts = tab.evaluate(INK_SHARES)
        assert len(charts) >= 25
        assert [alt for alt, share in charts if share < 0.001 or len(alt) < 20] == []

        requested = {sent["request"]["url"] for sent in tab.reported("Network.requestWillBeSent")}
        assert {url for url in requested if not url.startswith("data:")} == {page.file.as_uri()}
        for complaint in ("Log.entryAdded", "Runtime.consoleAPICalled", "Runtime.exceptionThrown"):
            assert tab.reported(complaint) == []
