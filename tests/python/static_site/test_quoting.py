"""Whose figure a sentence gives, how it is rounded, the line to cite, and the assumptions side by side."""

import csv
import re
from datetime import datetime

import pytest
from builds import pretend
from visitor import figure

from gepoc_warehouse.cli import main
from gepoc_warehouse.database import connect
from gepoc_warehouse.reading.reader import Reader
from gepoc_warehouse.site.contents import Contents
from gepoc_warehouse.site.footing import read_footing
from gepoc_warehouse.site.imprint import Imprint
from gepoc_warehouse.site.page import write_single_page

VILLAGE, YEAR = "61001", 2029
VIEWS = ["time", "pyramid", "parts", "moves", "households", "about"]
TEXT = '<img src=x> {year} $a "Süd"'


def page_of(build, folder, **marts):
    with connect(build.path) as connection:
        for mart, query in marts.items():
            pretend(connection, mart, query)
        reader = Reader(connection)
        contents = Contents(reader, reader.finder.find(VILLAGE).place, with_parts=False, imprint=Imprint("Land X"))
        write_single_page(contents, "en", folder / "page.html", {})
    return folder / "page.html"


def scenario_of(kind):
    return f"""select scenario, '{kind}' as kind, based_on, last_year, is_chosen, '{TEXT}' as title, 'A <i>note' as note
        from MARTS.scenarios where is_chosen"""


def test_only_the_states_official_years_are_credited_to_the_forecast(refined_sample, visitor, tmp_path):
    years = (
        f"select * replace (if(year > {YEAR}, 'continuation', forecast_by) as forecast_by) from MARTS.scenario_years"
    )
    constants = "select * replace (false as is_synthetic) from MARTS.model_constants"
    visitor.open(page_of(refined_sample, tmp_path, scenario_years=years, model_constants=constants))
    for place, year, source in [
        ("AT-6", YEAR, "Statistics Austria's forecast (“Main variant”), Steiermark will have"),
        ("AT-6", YEAR + 1, "an unofficial estimate with the program gepoc beyond the end"),
        (VILLAGE, YEAR, "an unofficial estimate with the program gepoc that rests on"),
    ]:
        visitor.go(place=place, year=year)
        assert f"According to {source}" in visitor.text("#summary")
    assert f"Austria and its states in “Main variant” up to {YEAR}, which is" in visitor.text("footer")

    visitor.go(place="AT-6", year=YEAR)
    exact = refined_sample.rows(
        "select persons, low, high from population_by_age_group join scenarios using (scenario) "
        f"where is_chosen and region_id = 'AT-6' and year = {YEAR} and age_group = 'all'"
    )[0]
    told = re.search(r"have about (\S+) .* between (\S+) and (\S+)", visitor.text("#summary")).groups()
    assert list(map(figure, told)) == pytest.approx(exact, abs=(exact[2] - exact[1]) / 20)
    assert all(figure(each) % 100 == 0 for each in told)

    visitor.go(place="AT-6", year=2005)
    assert re.search(r"^On 1 January 2005, .* than in 2005 .* from 2005 to", visitor.text("#summary"), re.DOTALL)


def test_an_own_scenario_is_a_what_if_with_its_note_and_dwellings(refined_sample, visitor, tmp_path):
    housing = f"""select scenario, unnest([2027, 2028]) as year, '{VILLAGE}' as region_id, 20.2::double as dwellings,
        30.3::double as persons from MARTS.scenarios"""
    constants = "select * replace (false as is_synthetic) from MARTS.model_constants"
    marts = {"scenarios": scenario_of("own"), "planned_housing": housing, "model_constants": constants}
    visitor.open(page_of(refined_sample, tmp_path, **marts), place="AT", year=YEAR)
    maker = "unofficial, computed with the program gepoc; assumptions: Land X"
    told = f"what-if scenario “{TEXT}” ({maker}), Austria would have"
    assert told in visitor.text("#summary")
    assert "A <i>note" in visitor.text("#summary")
    visitor.go(view="pyramid", year=YEAR)
    assert "According to the what-if scenario" in visitor.text("#summary")
    assert "exception" not in visitor.text("footer")
    visitor.go(view="about")
    assert "2027 to 2028: 40 dwellings in all on top of the trend. Each stands for 1.5" in visitor.text("#details")
    assert re.search(r"off by \d\.\d% on average", visitor.text("#details"))
    rows = [
        row for row in csv.DictReader(visitor.download().splitlines()) if row["measure"].startswith("Arrivals less")
    ]
    query = "select year, round(net_migration) from population_change join scenarios using (scenario)"
    expected = dict(refined_sample.rows(f"{query} where is_chosen and region_id = 'AT-6' and year > 2000"))
    assert {int(row["year"]): int(row["value"]) for row in rows if int(row["year"]) > 2000} == expected


def test_one_child_and_none_read_as_they_should(refined_sample, visitor, tmp_path):
    groups = """select * replace ((year = 2005)::int as persons, 0 as low, 2 * (basis = 'forecast')::int as high)
        from MARTS.population_by_age_group"""
    file = page_of(refined_sample, tmp_path, population_by_age_group=groups, scenarios=scenario_of("trend"))
    visitor.open(file, ages="6-9", year=2005, lang="de")
    assert " 1 Kind im Volksschulalter" in visitor.text("#summary")
    visitor.go(ages="6-9", year=YEAR)
    assert "will have 0 children" in visitor.text("#summary")
    assert "between 0 and 2." in visitor.text("#summary")
    assert "fall" not in visitor.text("#summary")


def test_a_page_under_paper_has_its_caveat_and_imprint_in_every_view_and_in_print(sample, visitor, tmp_path):
    file = tmp_path / "page.html"
    command = ["place", VILLAGE, "--database", str(sample.path), "--publisher", TEXT, "--title", "Atlas </script>"]
    assert main(command) == 2
    assert main([*command, "--html", str(file)]) == 0
    visitor.open(file)
    assert visitor.text("#home") == "Atlas </script>"
    visitor.tab.call("Emulation.setEmulatedMedia", media="print")
    for view in VIEWS:
        visitor.go(view=view)
        assert "fixed share" in visitor.text("#caveat")
        assert visitor.text("#citation").startswith(f"{TEXT} ({datetime.now().astimezone().year}): Atlas </script>. ")
        assert "file:" not in visitor.text("footer")
    visitor.go(place="AT-6")
    assert (visitor.text("#caveat"), visitor.count("img")) == ("", 0)


def test_a_site_says_that_it_names_no_publisher(site, visitor):
    visitor.open(site)
    assert re.fullmatch(r"Diese Seite nennt keinen Herausgeber\. Stand: \d+\. \w+ \d{4}\.", visitor.text("#imprint"))


@pytest.mark.parametrize("text", [" ", "a\x1bb", "M\udcfcller"])
def test_a_publisher_must_be_text(text, tmp_path, capsys):
    with pytest.raises(SystemExit):
        main(["site", str(tmp_path), "--publisher", text])
    assert "must be some text" in capsys.readouterr().err


def test_another_scenarios_rates_follow_from_its_births_and_deaths(refined_sample):
    def with_twin(mart, changes=""):
        return f"""from MARTS.{mart} union all select * replace ('twin' as scenario{changes})
            from MARTS.{mart} where scenario = (select scenario from MARTS.model_constants)"""

    with connect(refined_sample.path) as connection:
        pretend(connection, "population_by_scenario", with_twin("population_by_scenario"))
        more = ", births * 1.2 as births, deaths * 1.1 as deaths"
        pretend(connection, "population_change", with_twin("population_change", more))
        reader = Reader(connection)
        footing = read_footing(reader, ["AT-6"], YEAR)
    chosen, twin = (footing[name]["AT-6"][0] for name in (reader.chosen.name, "twin"))
    assert twin[1] == pytest.approx(1.2 * chosen[1], abs=0.011)
    # Adults' death rates rise by about a tenth with each year of age.
    assert twin[2] == pytest.approx(chosen[2] - 1, abs=0.3)
