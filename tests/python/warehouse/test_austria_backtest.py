"""The forecast fits on published years that they have not seen."""

import pytest
from builds import build_part


def errors(warehouse, quantity, age_group="all", method="paper"):
    query = "select misplaced_share, bias from backtest_errors where region_id = 'AT'"
    [row] = warehouse.rows(f"{query} and quantity = ? and age_group = ? and method = ?", quantity, age_group, method)
    return row


@pytest.fixture(scope="module")
def from_2007(austria, tmp_path_factory):
    return build_part(tmp_path_factory.mktemp("backtest"), austria, "backtest_from: 2007", "backtest_errors")


@pytest.mark.parametrize(
    ("first_year", "name"),
    [
        ("2002", "long_stand_in"),
        pytest.param("2007", "from_2007", marks=[pytest.mark.builds, pytest.mark.evidence]),
        ("2012", "austria"),
    ],
)
def test_the_refined_method_misplaces_fewer_events(request, first_year, name, figure):
    warehouse, row = request.getfixturevalue(name), []
    for quantity, ages, measure in [("births", "all", 0), ("births", "45+", 1), ("deaths", "all", 0)]:
        paper, refined = (errors(warehouse, quantity, ages, method)[measure] for method in ("paper", "refined"))
        assert 0 < refined < paper
        row += [paper, refined]
    figure(f"fits from {first_year}", *row)


@pytest.mark.parametrize("quantity", ["births", "deaths"])
def test_the_totals_have_no_bias(austria, quantity):
    assert errors(austria, quantity)[1] == pytest.approx(0, abs=0.002)


def test_early_births_are_too_many(austria, figure):
    figure("early births", *(errors(austria, "births", "15-19", method)[1] for method in ("paper", "refined")))


@pytest.mark.parametrize(("fit", "limit"), [("births_backtest", 0.01), ("deaths_backtest", 0.05)])
def test_the_fits_meet_the_official_indicators(austria, fit, limit):
    [(count, worst)] = austria.rows("select count(*), max(residual) from fit_diagnostics where fit = ?", fit)
    assert count == 9 * 10
    assert worst < limit


def test_the_fits_see_no_detail_of_the_tested_years(austria):
    assert austria.rests_on("int_backtest_births_inputs", [2009, 2010, 2011])
    assert austria.rests_on("int_backtest_deaths_inputs", [2009, 2010, 2011])
    assert austria.value("select count(*) from provenance where basis = 'forecast'") == 0
