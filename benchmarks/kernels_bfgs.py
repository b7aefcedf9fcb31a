"""The BFGS fits of births and deaths, against the same objectives with numerical gradients."""

import numpy as np
from duckdb import DuckDBPyConnection
from kernels_bfgs_problems import Problem, birth_problems, death_problems
from kernels_timing import agrees, print_ratio, timed
from scipy.optimize import minimize

from python_udfs.kernels.arrays import Floats
from python_udfs.kernels.bfgs import _OPTIONS, least_squares

STEP = 1e-7
ALLOWED = 1e-3  # in the residuals, which are in years


def run(connection: DuckDBPyConnection) -> bool:
    deaths, births = list(death_problems(connection)), list(birth_problems(connection))
    return all([_compare("deaths", deaths), _compare("births", births)])


def _compare(name: str, problems: list[Problem]) -> bool:
    print(f"BFGS: {len(problems)} fits of {name}")
    ours, our_time = timed(lambda: [least_squares(fit.residuals, fit.start, fit.bounds)[0] for fit in problems])
    plain, plain_time = timed(lambda: list(map(_plain_scipy, problems)))
    print_ratio("SciPy's L-BFGS-B with numerical gradients", plain_time, our_time, target=5)
    # Our optimiser also rescales the parameters. This line shows what the derivatives alone gain.
    differenced, differenced_time = timed(lambda: list(map(_ours_by_differences, problems)))
    print_ratio("our optimiser with numerical gradients", differenced_time, our_time)

    differences = [
        np.abs(fit.residuals(mine)[0] - fit.values(theirs)).max()
        for rival in (plain, differenced)
        for fit, mine, theirs in zip(problems, ours, rival, strict=True)
    ]
    return agrees("residuals", np.max(differences), ALLOWED)


def _plain_scipy(fit: Problem) -> Floats:
    def objective(parameters: Floats) -> float:
        values = fit.values(parameters)
        return float(values @ values)

    return np.asarray(minimize(objective, fit.start, method="L-BFGS-B", bounds=fit.bounds, options=_OPTIONS).x)


def _ours_by_differences(fit: Problem) -> Floats:
    free = [index for index, (low, high) in enumerate(fit.bounds) if low < high]
    steps = STEP * np.eye(len(fit.start))

    def residuals(parameters: Floats) -> tuple[Floats, Floats]:
        values = fit.values(parameters)
        jacobian = np.zeros((len(values), len(parameters)))
        for index in free:
            jacobian[:, index] = (fit.values(parameters + steps[index]) - values) / STEP
        return values, jacobian

    return least_squares(residuals, fit.start, fit.bounds)[0]
