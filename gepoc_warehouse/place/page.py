"""A place's profile as one HTML page that works offline."""

from importlib.metadata import version
from pathlib import Path

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined

from gepoc_warehouse.database import SYNTHETIC_NOTICE
from gepoc_warehouse.output_folder import replacing_folder
from gepoc_warehouse.own_pages import is_own_page, sealed
from gepoc_warehouse.place import charts, wording
from gepoc_warehouse.place.profile import Ages, Profile, Row, basis_of_ages, basis_of_total
from gepoc_warehouse.report.canvas import chart_style
from python_udfs.years import describe_years

_SERVICES = {
    "Nursery": Ages(0, 2),
    "Kindergarten": Ages(3, 5),
    "Primary school": Ages(6, 9),
    "Lower secondary": Ages(10, 13),
    "Upper secondary": Ages(14, 18),
    "Working age": Ages(19, 64),
    "Retirement": Ages(65, 79),
    "Care": Ages(80),
}
_PARTNERS = 6


def write_page(profile: Profile, file: Path) -> None:
    def earlier_page(_: Path) -> set[str]:
        return {file.name} if is_own_page(file) else set()

    with replacing_folder(file.parent, [file.name], earlier_page) as draft:
        (draft / file.name).write_bytes(sealed(_render(profile).encode()))


def _render(profile: Profile) -> str:
    templates = Environment(
        loader=ChoiceLoader([PackageLoader("gepoc_warehouse.place"), PackageLoader("gepoc_warehouse.report")]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.globals.update(wording=wording, describe_years=describe_years, basis_of_total=basis_of_total)
    with chart_style():
        return templates.get_template("place.html").render(
            profile=profile,
            place=profile.place,
            version=version("gepoc-warehouse"),
            synthetic_notice=SYNTHETIC_NOTICE if profile.constants["is_synthetic"] else "",
            headlines=_headlines(profile),
            overview=[chart for chart in (charts.series(profile), charts.location(profile)) if chart],
            pyramids=charts.pyramids(profile),
            services=_services(profile),
            movers=profile.movers(_PARTNERS),
            derivations=_derivations(profile),
            publishers=profile.rows(
                "select distinct publisher, licence from source_files where publisher <> '' order by all"
            ),
        )


def _two_years(profile: Profile) -> list[int]:
    """The present, and the year to set against it."""
    years = profile.three_years()
    return sorted({profile.present, profile.year}) if profile.year != profile.present else years[-2:]


def _headlines(profile: Profile) -> list[tuple[str, str]]:
    years, headlines = _two_years(profile), []
    for year in years:
        likely = f"; 80% interval {wording.interval(profile, year)}" if year in profile.intervals else ""
        basis = basis_of_total(profile.provenance[year])
        headlines.append((f"{profile.persons(year):,}", f"people in {year} ({basis}{likely})"))
    for year in years:
        basis = basis_of_ages(profile.provenance[year]).rpartition(" ")[2]
        headlines.append((f"{profile.persons(year, Ages(80)):,}", f"aged 80 or more in {year} ({basis})"))
    return headlines


def _services(profile: Profile) -> wording.Table:
    """Schools plan ten years ahead, so that year stands beside the pyramids'."""
    years = sorted({*profile.three_years(), *({profile.present + 10} & set(profile.provenance))})
    start, end = _two_years(profile)[0], _two_years(profile)[-1]
    table = [["Age group", *map(str, years), f"{start} to {end}"]]
    for service, ages in _SERVICES.items():
        change = profile.persons(end, ages) - profile.persons(start, ages)
        signed = f"{change:+,}".replace("-", "\N{MINUS SIGN}") if change else "0"
        label = f"{service} ({ages})".replace("-", "\N{NON-BREAKING HYPHEN}")
        table.append([label, *(f"{profile.persons(year, ages):,}" for year in years), signed])
    return [*table, ["Basis", *(basis_of_ages(profile.provenance[year]).rpartition(" ")[2] for year in years), ""]]


def _derivations(profile: Profile) -> list[tuple[str, str, str]]:
    """What, in which years, and how it was made."""
    rows: list[tuple[str, Row]] = [("Population", row) for row in profile.provenance.values()]
    rows += [(label, coverage.provenance[coverage.year]) for label, _, coverage in profile.events]
    years: dict[tuple[str, str], list[int]] = {}
    for label, row in rows:
        years.setdefault((label, row["method"]), []).append(row["year"])
    return [(label, describe_years(span), method) for (label, method), span in years.items()]
