"""Fill the templates and write the file."""

from functools import partial
from importlib.metadata import version
from pathlib import Path

import duckdb
from jinja2 import Environment, PackageLoader, StrictUndefined

from gepoc_warehouse.database import SYNTHETIC_NOTICE
from gepoc_warehouse.drafts import draft_folder
from gepoc_warehouse.errors import GepocError
from gepoc_warehouse.output_folder import require_free
from gepoc_warehouse.own_pages import is_own_page, sealed
from gepoc_warehouse.reading.reader import Reader
from gepoc_warehouse.report import labels, population_charts, tables
from gepoc_warehouse.report.agent_runs import agent_runs
from gepoc_warehouse.report.backtests import backtest
from gepoc_warehouse.report.canvas import chart_style
from gepoc_warehouse.report.comparable import what_differs
from gepoc_warehouse.report.comparison import comparison
from gepoc_warehouse.report.district_maps import district_maps
from gepoc_warehouse.report.error_tables import error_tables
from gepoc_warehouse.report.headlines import agreements, headlines
from gepoc_warehouse.report.municipal_maps import MunicipalMaps
from gepoc_warehouse.report.queries import Marts
from gepoc_warehouse.report.scenarios import assumption_table, scenarios_of
from gepoc_warehouse.report.score import score
from gepoc_warehouse.report.side_by_side import side_by_side
from gepoc_warehouse.report.validation_charts import validation_charts
from python_udfs.years import describe_years

_SIGNATURE = b'<p class="note">gepoc-warehouse '


def write_report(reader: Reader, file: Path, compared: Reader | None = None, runs: Path | None = None) -> None:
    """An earlier report stays whole until the new one is."""
    if not is_own_page(file, _SIGNATURE):
        require_free(file)
    try:
        page = render(Marts(reader), Marts(compared) if compared else None, runs)
    except duckdb.Error as error:
        which = "One of the two warehouses" if compared else "The warehouse"
        raise GepocError(f"{which} cannot be read. Run `gepoc build` again.\n{error}") from error
    file.parent.mkdir(parents=True, exist_ok=True)
    try:
        with draft_folder(file.parent) as draft:
            (draft / file.name).write_bytes(sealed(page.encode()))
            (draft / file.name).replace(file)
    except OSError as error:
        raise GepocError(f"{file} cannot be written: {error.strerror or error}") from error


def render(marts: Marts, other: Marts | None = None, runs: Path | None = None) -> str:
    difference = what_differs(marts, other) if other else None
    other_method, other_scenario = (other if difference == kind else None for kind in ("method", "scenario"))
    # The paper's method alone takes migration as it is published.
    adjusting = next((build for build in (marts, other_method) if build and build.method != "paper"), None)
    scenarios = scenarios_of(marts, other_scenario)
    templates = Environment(
        loader=PackageLoader("gepoc_warehouse.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters.update(number=labels.number, region_name=marts.name, years=describe_years)
    templates.globals.update(marts=marts, labels=labels)
    errors, simulated = marts.validation_errors(), marts.validation_series()
    municipalities = MunicipalMaps(marts)
    with chart_style():
        return templates.get_template("report.html").render(
            version=version("gepoc-warehouse"),
            synthetic_notice=SYNTHETIC_NOTICE,
            runs=agent_runs(marts, simulated, runs) if runs else None,  # First, since they may be refused.
            headlines=headlines(marts),
            agreements=agreements(marts, errors),
            pyramids=population_charts.pyramids(marts),
            series=population_charts.series(marts),
            schedules=population_charts.schedules(marts),
            maps=district_maps(marts),
            growth=municipalities.growth(),
            flows=tables.flow_matrix(marts),
            validation=validation_charts(marts, simulated),
            flow_errors=tables.flow_errors(marts),
            error_tables=error_tables(marts, errors),
            score=score(marts, other) if other and difference == "files" else None,
            other_method=other_method,
            comparison=comparison(marts, other_method) if other_method else None,
            scenarios=scenarios,
            side_by_side=side_by_side(marts, scenarios),
            assumptions=assumption_table([scenario.assumptions for scenario in scenarios if scenario.assumptions]),
            adjusting=adjusting,
            adjustments=adjusting.migration_adjustments().to_dict("records") if adjusting else [],
            alignment=adjusting.emigration_alignment().to_dict("records") if adjusting else [],
            backtest=backtest(marts, municipalities)
            or (backtest(other_method, municipalities) if other_method else None),
            fits=marts.fit_summary().to_dict("records"),
            failed_fits=marts.failed_fits().to_dict("records"),
            reconciled_fits=marts.reconciled_fits().to_dict("records"),
            derivations=tables.derivations(marts),
            coverage=partial(tables.coverage, marts),
            files=marts.source_files().to_dict("records"),
        )
