"""The forecast fits on published years that they have not seen."""

import pytest
from builds import PINNED, build_part


def errors(warehouse, quantity, age_group="all", method="paper"):
    query = "select misplaced_share, bias from backtest_errors where region_id = 'AT'"
    [row] = warehouse.rows(f"{query} and quantity = ? and age_group = ? and method = ?", quantity, age_group, method)
    return row


@pytest.fixture(scope="module")
def from_2007(austria, tmp_path_factory):
    return build_part(tmp_path_factory.mktemp("backtest"), austria, "backtest_from: 2007", "backtest_errors")


@pytest.mark.parametrize("quantity", ["births", "deaths"])
@pytest.mark.parametrize(
    ("first_year", "name"),
    [
        ("2002", "long_stand_in"),
        pytest.param("2007", "from_2007", marks=[pytest.mark.builds, pytest.mark.evidence]),
        ("2012", "austria"),
    ],
)
def test_the_refined_method_misplaces_fewer_events(request, first_year, name, quantity):
    shares = {
        method: errors(request.getfixturevalue(name), quantity, method=method)[0] for method in ("paper", "refined")
    }
    assert shares == pytest.approx(PINNED["misplaced_events"][quantity][first_year], abs=0.001)


@pytest.mark.parametrize("quantity", ["births", "deaths"])
def test_the_totals_have_no_bias(austria, quantity):
    assert errors(austria, quantity)[1] == pytest.approx(0, abs=0.002)


@pytest.mark.parametrize(("method", "tolerance"), [("paper", 0.1), ("refined", 0.01)])
def test_late_births_are_too_many(austria, method, tolerance):
    bias = errors(austria, "births", "45+", method)[1]
    assert bias == pytest.approx(PINNED["bias_of_late_births"][method], abs=tolerance)


@pytest.mark.parametrize(("fit", "limit"), [("births_backtest", 0.01), ("deaths_backtest", 0.05)])
def test_the_fits_meet_the_official_indicators(austria, fit, limit):
    [(count, worst)] = austria.rows("select count(*), max(residual) from fit_diagnostics where fit = ?", fit)
    assert count == 9 * 10
    assert worst < limit


def test_the_fits_see_no_detail_of_the_tested_years(austria):
    assert austria.rests_on("int_backtest_births_inputs", [2009, 2010, 2011])
    assert austria.rests_on("int_backtest_deaths_inputs", [2009, 2010, 2011])
    assert austria.value("select count(*) from provenance where basis = 'forecast'") == 0
