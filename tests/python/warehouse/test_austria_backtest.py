"""The forecast fits on published years that they have not seen."""

import pytest


def errors(warehouse, quantity, age_group="all", method="paper"):
    query = "select misplaced_share, bias from backtest_errors where region_id = 'AT'"
    [row] = warehouse.rows(f"{query} and quantity = ? and age_group = ? and method = ?", quantity, age_group, method)
    return row


def test_the_gaussian_misplaces_a_few_births_and_doubles_the_late_ones(austria):
    assert errors(austria, "births") == pytest.approx((0.033, 0), abs=0.002)
    assert errors(austria, "births", "45+")[1] == pytest.approx(1.1, abs=0.1)


def test_deaths(austria):
    assert errors(austria, "deaths") == pytest.approx((0.057, 0), abs=0.002)


@pytest.mark.parametrize(("fit", "limit"), [("births_backtest", 0.01), ("deaths_backtest", 0.05)])
def test_the_fits_meet_the_official_indicators(austria, fit, limit):
    [(count, worst)] = austria.rows("select count(*), max(residual) from fit_diagnostics where fit = ?", fit)
    assert count == 9 * 10
    assert worst < limit


def test_the_fits_see_no_detail_of_the_tested_years(austria):
    assert austria.rests_on("int_backtest_births_inputs", [2009, 2010, 2011])
    assert austria.rests_on("int_backtest_deaths_inputs", [2009, 2010, 2011])
    assert austria.value("select count(*) from provenance where basis = 'forecast'") == 0
