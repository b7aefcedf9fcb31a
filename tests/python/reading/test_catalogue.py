"""The catalogue of words, and what it says of who made a scenario."""

import json
import re

import pytest
import yaml
from builds import ROOT

from gepoc_sources.readers.sources import assumptions
from gepoc_warehouse.reading.scenarios import Scenario
from gepoc_warehouse.reading.words import LANGUAGES, words_of
from gepoc_warehouse.site.figures import INDICATORS
from python_udfs.project import read_seed

ENGLISH = words_of("en")


def gaps(value):
    if isinstance(value, dict):
        return {key: gaps(each) for key, each in value.items() if key != "publishers"}
    return sorted(set(re.findall(r"\{(\w+)\}", str(value))) - {"place"})


@pytest.mark.parametrize("front_end", ["site", "table", "place"])
def test_both_languages_have_the_same_words_with_the_same_gaps(front_end):
    assert gaps(words_of("de", front_end)) == gaps(words_of("en", front_end))


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_word_is_given_twice(language):
    def once(pairs):
        assert [key for key, _ in pairs] == list(dict(pairs))

    json.loads((ROOT / f"gepoc_warehouse/reading/catalogue/{language}.json").read_bytes(), object_pairs_hook=once)


def test_whatever_a_database_can_name_has_words():
    site = words_of("de", "site")
    assert list(site["groups"]) == list(read_seed("age_groups").age_group)
    assert set(site["scenarios"]) == set(site["titles"]) == {"trend", *read_seed("forecast_scenarios").scenario}
    assert set(site["assumptions"]) == set(assumptions._INDICATORS)
    assert list(site["indicators"]) == list(INDICATORS)


def test_the_site_shows_every_indicator_of_the_mart():
    files = (ROOT / "models" / "marts" / "planning").glob("*.yml")
    [mart] = [
        each for file in files for each in yaml.safe_load(file.read_bytes())["models"] if each["name"] == "indicators"
    ]
    others = {"scenario", "year", "region_level", "region_id", "persons", "smr_low", "smr_high"}
    assert {column["name"] for column in mart["columns"]} - others == set(INDICATORS)


def test_an_estate_credits_its_states_to_the_official_forecast_and_its_places_to_the_user():
    future = {"official": [2026, 2027], "continuation": [2028]}
    estate = Scenario("ost {1}", "Ost {1}", "own", 2028, True, future, "main", "main", "main")
    assert estate.authors(ENGLISH, is_synthetic=False) == [
        "The states' population of 2026-2027 is Statistics Austria's forecast, variant \"main\".",
        "The population of 2028 is gepoc's continuation of the forecast beyond its end, which is not official.",
        'Within the states, the places follow the user\'s own scenario "Ost {1}", which is not official.',
    ]
    assert estate.summary(ENGLISH, {"persons_per_dwelling", "extra_dwellings"}) == (
        'It sets its own extra dwellings and persons per dwelling. All else comes from the scenario "main".'
    )
    assert estate.summary(ENGLISH, set()) == 'All else comes from the scenario "main".'
    assert "Statistics Austria" not in " ".join(estate.authors(ENGLISH, is_synthetic=True))
