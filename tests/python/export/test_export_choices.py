"""`gepoc export`: what it chooses, what it refuses, and what it leaves alone."""

import errno

import pytest
from exports import altered, contents, export, replace_mart

from gepoc_warehouse.export import writing

BIRTHS = "--parameter births --years 2020"
FINEST = "municipalities_registrationdistricts"


def test_the_default_is_the_papers_main_scenario(sample, tmp_path):
    done = export(sample.path, tmp_path, "--years 2030")
    assert done.levels == {
        "population": [FINEST],
        "immigrants": [FINEST],
        "birth_probabilities": ["federalstates"],
        "death_probabilities": ["federalstates"],
        "emigration_probabilities": ["districts_districts"],
        "internal_emigration_probabilities": ["districts_districts"],
        "internal_migrants": ["districts_districts"],
    }
    companions = {"regions", "model_constants", "provenance", "source_files", "region_borders", "population_grid"}
    assert set(done.resources) - set(done.levels) == companions
    assert done.package["gepoc"]["notices"] == []


def test_a_named_parameter_comes_at_its_finest_level_with_all_years(sample, tmp_path):
    years = sample.years("births", "districts_districts")
    assert export(sample.path, tmp_path, "--parameter births").resources["births"]["gepoc"] == {
        "rows": sample.value("select count(*) from births where region_level = 'districts_districts'"),
        "region_levels": ["districts_districts"],
        "first_year": years[0],
        "last_year": years[-1],
    }


def test_a_level_that_contains_the_asked_one_stands_in(sample, tmp_path):
    done = export(sample.path, tmp_path, "--level municipalities --years 2020")
    assert (done.levels["population"], done.levels["death_probabilities"]) == (["municipalities"], ["districts"])
    assert "death_probabilities: no values at municipalities in 2020; districts stands in." in done.output


def test_what_the_database_lacks_is_skipped_unless_it_was_named(sample, tmp_path):
    database = altered(
        sample,
        tmp_path,
        replace_mart("internal_migrants", "from internal_migrants limit 0"),
        replace_mart("population", f"from population where year = 2020 and region_level <> '{FINEST}'"),
        replace_mart("region_borders", "from region_borders limit 0"),
    )
    done = export(database, tmp_path / "default", "--years 2020")
    assert "Skipped internal_migrants" in done.output
    assert (
        f"population: the paper uses {FINEST}; the finest level here in 2020 is municipalities_districts" in done.output
    )
    assert len(done.package["gepoc"]["notices"]) == 2
    assert not {"internal_migrants", "region_borders"} & set(done.resources)

    refused = export(database, tmp_path / "named", "--parameter internal_migrants")
    assert refused.status == 2
    assert "The database has no internal_migrants" in refused.output


@pytest.mark.parametrize(
    ("options", "advice"),
    [
        ("--parameter birth", "births, births_by_mother"),
        ("--level Gemeinde's", "districts, federalstates, country"),
        ("--parameter deaths --level municipalities", "  districts_districts: "),
        ("--parameter births --years 1900-1910", "  country: 1962-"),
        ("--years 3000", "  country: 1962-"),
        ("--years 2050-2000", "such as 2000-2050"),
        ("--years 20-50", "such as 2000-2050"),
    ],
)
def test_a_wrong_choice_is_refused_with_what_would_work(sample, tmp_path, options, advice):
    refused = export(sample.path, tmp_path / "out", options)
    assert refused.status == 2
    assert advice in refused.output
    assert not refused.folder.exists()


def test_an_earlier_export_goes_and_other_files_stay(sample, tmp_path):
    export(sample.path, tmp_path, "--parameter deaths --years 2020 --format csv")
    (tmp_path / "population.csv").write_text("mine")
    done = export(sample.path, tmp_path, BIRTHS)
    written = {resource["path"] for resource in done.resources.values()}
    assert set(contents(tmp_path)) == {*written, "datapackage.json", "population.csv"}


@pytest.mark.parametrize("name", ["datapackage.json", "births.parquet"])
@pytest.mark.parametrize("has_earlier_export", [False, True])
def test_other_peoples_files_are_not_overwritten(sample, tmp_path, name, has_earlier_export):
    if has_earlier_export:
        export(sample.path, tmp_path, "--parameter deaths --years 2020")
    (tmp_path / name).write_text('{"resources": []}')
    before = contents(tmp_path)
    refused = export(sample.path, tmp_path, BIRTHS)
    assert refused.status == 2
    assert f"{name} would be overwritten" in refused.output
    assert contents(tmp_path) == before


def test_a_full_disk_leaves_the_earlier_export_whole(sample, tmp_path, monkeypatch):
    def fail(*arguments):
        raise OSError(errno.ENOSPC, "No space left on device")

    export(sample.path, tmp_path, BIRTHS)
    before = contents(tmp_path)
    monkeypatch.setattr(writing, "write_geoparquet", fail)
    failed = export(sample.path, tmp_path, "--parameter deaths --years 2021")
    assert failed.status == 1
    assert "No space left" in failed.output
    assert contents(tmp_path) == before
