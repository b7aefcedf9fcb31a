import duckdb
import humanleague
import numpy as np
import pytest

from python_udfs.kernels.ipf import Margin, MarginError, fit_margins
from python_udfs.kernels.ipf_3d import Sides, fit_three_margins, table_of
from python_udfs.tables.fitting import fit_to_margins
from python_udfs.tables.internal_migrants import fit_internal_migrants


def fit_2d(seed, rows, columns, **options):
    seed = np.array(seed, dtype=float)
    row, column = np.indices(seed.shape).reshape(2, -1)
    margins = [Margin("rows", row, np.array(rows, float)), Margin("columns", column, np.array(columns, float))]
    cells, diagnostics = fit_margins(seed.ravel(), margins, **options)
    return cells.reshape(seed.shape), diagnostics


def sides_of(table):
    return Sides(table.sum(axis=2), table.sum(axis=0).T, table.sum(axis=1))


@pytest.mark.parametrize("seed", range(10))
def test_2d_agrees_with_humanleague_on_fractional_margins(seed):
    rng = np.random.default_rng(seed)
    start, truth = rng.uniform(0.1, 5, (2, 9, 7))
    rows, columns = truth.sum(axis=1), truth.sum(axis=0)
    theirs, _ = humanleague.ipf(start, [np.array([0]), np.array([1])], [rows, columns])
    ours, diagnostics = fit_2d(start, rows, columns)
    assert diagnostics.status == "converged"
    assert ours == pytest.approx(theirs, abs=1e-6)


@pytest.mark.parametrize("seed", range(10))
def test_3d_agrees_with_humanleague(seed):
    truth = np.random.default_rng(seed).lognormal(0, 1, (6, 5, 6))
    axes = [np.array(pair) for pair in ((0, 1), (1, 2), (0, 2))]
    theirs, _ = humanleague.ipf(np.ones(truth.shape), axes, [truth.sum(axis=axis) for axis in (2, 0, 1)])
    factors, diagnostics = fit_three_margins(sides_of(truth), tolerance=1e-8)
    assert diagnostics.status == "converged"
    assert table_of(factors) == pytest.approx(theirs, abs=1e-5)


@pytest.mark.parametrize("seed", range(10))
def test_3d_meets_the_margins_of_sparse_counts(seed):
    truth = np.random.default_rng(seed).poisson(0.08, (12, 30, 12)).astype(float)
    factors, diagnostics = fit_three_margins(sides_of(truth))
    assert diagnostics.status == "converged"
    for fitted, target in zip(sides_of(table_of(factors)), sides_of(truth), strict=True):
        assert fitted == pytest.approx(target, abs=1e-4)


def test_totals_of_100_and_101_are_refused_with_both():
    with pytest.raises(MarginError, match="rows sums to 100, columns to 101"):
        fit_2d(np.ones((2, 2)), [50, 50], [50, 51])
    with pytest.raises(MarginError, match=r"origin 0: .*leavers sum to 100, flows to 101"):
        fit_three_margins(Sides(np.array([[100.0]]), np.array([[100.0]]), np.array([[101.0]])))


def test_a_positive_target_over_a_zero_seed_row_is_refused():
    with pytest.raises(MarginError, match="rows asks for 3 at 1, where the seed sums to 0"):
        fit_2d([[1, 1], [0, 0]], [2, 3], [4, 1])


def test_a_flow_between_regions_that_share_no_age_is_refused():
    with pytest.raises(MarginError, match="allow 0"):
        fit_three_margins(Sides(np.eye(2), np.eye(2), 1 - np.eye(2)))


def test_an_empty_region_gets_zeros():
    cells, _ = fit_2d(np.ones((2, 2)), [4, 0], [1, 3])
    assert cells.tolist() == [[1, 3], [0, 0]]

    truth = np.ones((3, 2, 3))
    truth[1] = truth[:, :, 1] = 0
    assert table_of(fit_three_margins(sides_of(truth))[0]) == pytest.approx(truth)


def test_an_exact_seed_is_returned_unchanged_with_its_structural_zeros():
    cells, diagnostics = fit_2d([[0, 2.5], [3, 4]], [2.5, 7], [3, 6.5])
    assert cells.tolist() == [[0, 2.5], [3, 4]]
    assert diagnostics == ("converged", 1, 0)


def test_a_stall_is_reported_as_a_stall():
    assert fit_2d(np.eye(2), [1, 2], [2, 1])[1].status == "stalled"


@pytest.mark.parametrize(("disagreement", "status"), [(3e-8, "converged"), (3e-6, "stalled")])
def test_margins_may_disagree_by_what_earlier_fits_left(disagreement, status):
    diagnostics = fit_2d(np.eye(2), [1, 2], [1 + disagreement, 2 - disagreement])[1]
    assert (diagnostics.status, diagnostics.residual) == (status, pytest.approx(disagreement, rel=1e-6))


# Every total agrees and every cell has support, yet no table exists: origin 0's old movers can go
# only to destination 0, which takes fewer than that from it.
def impossible(excess):
    leavers = np.array([[500, 1 + excess], [500, 0]])
    arrivals = np.array([[1, 1 + excess], [999, 0]])
    return Sides(leavers, arrivals, np.array([[1, 500 + excess], [1 + excess, 499 - excess]]))


def test_a_3d_stall_is_reported_as_a_stall():
    assert fit_three_margins(impossible(0.5))[1].status == "stalled"


def test_the_iteration_limit_is_not_convergence():
    assert fit_2d([[1, 1], [0, 1]], [1, 1], [1, 1], max_iterations=20)[1].status == "iteration_limit"


def fit_table(arrivals):
    query = f"""
        select 2030 as year, origin, destination, 1.0::double as seed, 500.0::double as departures,
            {arrivals / 2}::double as arrivals
        from range(2) as a (origin), range(2) as b (destination)
    """
    margins = {"departures": ["origin"], "arrivals": ["destination"]}
    return fit_to_margins(duckdb.sql(query), by=["year"], keys=["origin", "destination"], margins=margins).to_pandas()


def test_a_slight_disagreement_is_reconciled_and_recorded():
    fitted = fit_table(arrivals=1002)
    assert fitted.persons.tolist() == pytest.approx([250] * 4)
    assert fitted.miss_before_scaling.tolist() == pytest.approx([0.002] * 4)


def test_a_larger_disagreement_names_the_slice_and_both_totals():
    with pytest.raises(MarginError, match=r"year 2030: .*departures sums to 1000, arrivals to 1010"):
        fit_table(arrivals=1010)


NO_TABLE = Sides(*np.array([[[90, 10], [10, 90]], [[10, 90], [90, 10]], [[99, 1], [1, 99]]]))


def fit_year(by_sex, is_counted=True, has_sex=True):
    rows = ", ".join(
        f"('{sex}', '{side}', {101 + row}, {column + 101 * (side == 'flows')}, {persons}::double)"
        for sex, margins in by_sex.items()
        for side, margin in zip(("origin", "destination", "flows"), margins, strict=True)
        for (row, column), persons in np.ndenumerate(margin)
    )
    query = f"""
        select 2030 as year, {is_counted} as is_counted, {has_sex} as has_sex, *
        from (values {rows}) as _ (sex, side, region_code, age_or_destination, persons)
    """
    return fit_internal_migrants(duckdb.sql(query)).read_pandas()


@pytest.mark.parametrize(
    ("margins", "is_counted", "status"),
    [(impossible(0.5), True, "reconciled"), (impossible(90), True, "stalled"), (NO_TABLE, False, "reconciled")],
)
def test_margins_that_fit_no_table_are_never_called_converged(margins, is_counted, status):
    fitted = fit_year({"f": margins}, is_counted)
    assert set(fitted.status) == {status}
    assert (fitted.miss_before_scaling > 0).all() == (status == "reconciled")


def test_ages_counted_without_sex_are_met_and_split_by_who_is_there():
    """One district, in which nearly all of the old are women. The guess for arrivals does not know that."""
    women, men = Sides([[41, 19]], [[48, 12]], [[60]]), Sides([[39, 1]], [[32, 8]], [[40]])
    fitted = fit_year({"f": women, "m": men}, has_sex=False).query("margin != 'flows'")
    assert fitted.persons.tolist() == pytest.approx([41, 19, 41, 19, 39, 1, 39, 1])
