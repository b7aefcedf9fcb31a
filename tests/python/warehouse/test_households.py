"""The mart `households`: that it meets its counts, adds up, and how wrong it is eight years after one."""

import numpy as np
import pandas as pd
import pytest

from gepoc_warehouse.reading.reader import opened

AUSTRIA_IN_2023 = 4_122_316
MUNICIPALITIES = "municipalities_districts"


def on_31_october(build, year, level):
    query = """
        select region_id, sum(if(year = $1, 62, 303) / 365 * columns(['households', 'low', 'high']))
        from households join scenarios using (scenario)
        where is_chosen and year in ($1, $1 + 1) and region_level = $2 group by all
    """
    return build.frame(query, year, level).set_index("region_id").set_axis(["households", "low", "high"], axis=1)


def counted(build, year):
    query = "select municipality_code::varchar as code, households from raw.households where year = ?"
    return build.frame(query, year).set_index("code")["households"]


@pytest.mark.parametrize("year", [2011, 2017, 2023])
def test_the_samples_counts_are_met(sample, year):
    ours, true = on_31_october(sample, year, MUNICIPALITIES)["households"], counted(sample, year)
    assert ours.to_dict() == pytest.approx(true.to_dict(), rel=0.01, abs=0.5)


def test_regions_are_the_sums_of_their_municipalities(sample):
    rows = sample.frame("from households where year = 2030").set_index(["region_level", "region_id"])["households"]
    places = rows[MUNICIPALITIES]
    assert rows["districts_districts"].to_dict() == pytest.approx(places.groupby(places.index.str[:3]).sum().to_dict())
    sums = rows.groupby("region_level").sum()
    assert {"country", "nuts3", "municipalities"} < set(sums.index)
    assert sums.to_numpy() == pytest.approx(places.sum())


def test_the_interval_is_narrowest_at_a_count_and_nothing_is_called_counted(sample):
    rows = sample.frame("from households where region_level = 'municipalities' and region_id = '60101'")
    widths = (rows["high"] / rows["low"]).set_axis(rows["year"])
    assert 1 < widths[2024] < widths[2026] < widths[2030]
    assert widths[2012] < widths[2005] < widths[1962]
    assert set(rows["basis"]) == {"estimated", "forecast"}


def test_a_sum_of_places_has_its_own_interval(sample):
    quarter = sample.value("select max(region_id) from intermediate.int_regions where len(region_id) = 7")
    areas = [["AT-6"], ["AT-6", "60101"], ["60101"], ["10101"], ["60101", "10101"], ["60101", quarter]]
    with opened(sample.path) as reader:
        found = {at: row for (_, _, at), row in reader.households_of_areas(["main"], areas, [2030]).items()}
    [state] = sample.rows(
        "select households, low, high, basis from households where region_id = 'AT-6' and year = 2030"
    )
    assert found[0] == pytest.approx(list(state)) and found[1] == pytest.approx(list(state))
    households, low, high = np.add(found[2][:3], found[3][:3])
    assert low < found[4][1] < found[4][0] == pytest.approx(households)
    assert found[4][2] < high
    assert 5 not in found


def test_without_the_table_all_places_have_austrias_level_and_the_build_says_so(sparse):
    assert sparse.value("select last_household_count from model_constants") == 0
    assert sparse.value("select count(distinct level) from intermediate.int_household_levels where year > 2000") == 1
    assert sparse.value("select count(*) from intermediate.int_notices where notice like 'No count of househ%'") == 1
    assert sparse.value("select min(high / low) from households where region_id = '60101'") > 1.15


def test_the_published_table_is_met_in_the_one_year_that_fits(refined_austria):
    true = counted(refined_austria, 2015)
    assert refined_austria.rows("select year, round(sum(households)) from raw.households group by 1") == [
        (2015, 3802693)
    ]
    assert (true["32144"], true["61259"]) == (11621, 3837)
    ours = on_31_october(refined_austria, 2015, MUNICIPALITIES)["households"]
    assert ours.to_dict() == pytest.approx(true.to_dict(), rel=0.005)


def test_eight_years_after_the_count(refined_austria, truth, figure):
    true = pd.read_csv(truth / "households_2023.csv", dtype={"municipality": str}).set_index("municipality")[
        "households"
    ]
    measured = []
    for level, counts in ((MUNICIPALITIES, true), ("districts_districts", true.groupby(true.index.str[:3]).sum())):
        ours = on_31_october(refined_austria, 2023, level).loc[counts.index]
        measured += [(ours["households"] / counts - 1).abs().mean(), counts.between(ours["low"], ours["high"]).mean()]
        assert measured[-2] <= 0.026 and 0.7 <= measured[-1] <= 0.9
    austria = on_31_october(refined_austria, 2023, "country").loc["AT"]
    assert austria["households"] == pytest.approx(AUSTRIA_IN_2023, rel=0.015)
    figure("households", *measured, 1 - austria["households"] / AUSTRIA_IN_2023)


def test_liezen_shrinks_and_needs_more_homes(refined_austria):
    query = """
        select households, households * mean_size from households
        where scenario = 'trend' and region_level = 'districts' and region_id = '612' and year in (2025, 2040)
        order by year
    """
    (homes, people), (later_homes, later_people) = refined_austria.rows(query)
    assert later_people < people and later_homes > homes
