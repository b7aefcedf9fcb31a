"""How many people new dwellings brought, and of which ages."""

from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from evidence.counts import Files
from evidence.search import Trial
from evidence.totals import since_1961
from python_udfs.kernels.arrays import Floats, Ints
from python_udfs.project import Constants


class Regression(NamedTuple):
    """Growth from 2012 to 2022 by its dwellings, beside the growth and the building of the ten years before."""

    codes: Ints
    growth: Floats
    causes: Floats  # per resident, with the new dwellings first

    def persons_per_dwelling(self) -> tuple[float, float]:
        """With its standard error."""
        slopes, [squares], *_ = np.linalg.lstsq(self.causes, self.growth)
        variance = squares / (len(self.growth) - len(slopes)) * np.linalg.inv(self.causes.T @ self.causes)[0, 0]
        return float(slopes[0]), float(np.sqrt(variance))


def regression_on_dwellings(truth: Path, totals: pd.DataFrame) -> Regression:
    """`totals` has the municipalities' `persons` by year and `region_code`."""
    dwellings = pd.read_csv(truth / "dwellings_by_year_built.csv")
    dwellings["decade"] = (pd.to_numeric(dwellings["built"], errors="coerce") - 2002) // 10
    new = dwellings.pivot_table("dwellings", "municipality", "decade", aggfunc="sum", fill_value=0)
    people = totals.pivot_table("persons", "region_code", "year").loc[new.index]
    size = people[2012].to_numpy()
    causes = np.column_stack([new[1], new[0], size - people[2002], size]) / size[:, None]
    return Regression(new.index.to_numpy(), people[2022].to_numpy() / size - 1, causes)


def growth_by_dwellings(files: Files) -> Trial:
    """The squared error of the regression, with the people of a dwelling given."""
    codes, growth, causes = regression_on_dwellings(files.truth, since_1961(files.built, files.truth))
    dwellings, others = causes[:, 0], causes[:, 1:]

    def errors(constants: Constants) -> "pd.Series[float]":
        rest = growth - constants["persons_per_dwelling"] * dwellings
        return pd.Series((rest - others @ np.linalg.lstsq(others, rest)[0]) ** 2, codes // 100)

    return errors


def ages_of_arrivals(files: Files) -> Trial:
    """The miss of the shares of children and the old in what a registration district gained, if 40% in three years."""
    gains = files.built.sql("""
        with counts as (
            select year, registration_district_code as code, sum(persons) as people,
                sum(persons * (age_from = 0)::integer) as children, sum(persons * (age_from = 65)::integer) as old
            from staging.stg_vienna_register where code % 100 <> 99 group by all
        )
        select b.people - a.people as gain, (b.children - a.children) / gain as children, (b.old - a.old) / gain as old
        from counts as a join counts as b on a.code = b.code and b.year = a.year + 3
        where gain > greatest(0.4 * a.people, 500)
        qualify row_number() over (partition by a.code order by gain desc, a.year) = 1 order by a.code
    """).df()
    return lambda constants: (
        (gains["children"] - constants["arriving_children"]).abs() + (gains["old"] - constants["arriving_old"]).abs()
    )
