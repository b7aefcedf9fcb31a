"""What a profile says."""

from gepoc_places.places import Place
from gepoc_warehouse.place.profile import DEATHS, Ages, Coverage, Profile, basis_of_ages, basis_of_total
from python_udfs.years import describe_years

_BROAD_AGES = [Ages(0, 19), Ages(20, 64), Ages(65, 79), Ages(80)]
# As in the model int_housing.
_PERSONS_PER_DWELLING = 2.2

Table = list[list[str]]  # The first row holds the headings.


def interval(profile: Profile, year: int) -> str:
    return "{:,.0f} to {:,.0f}".format(*profile.intervals[year]) if year in profile.intervals else ""


def population_table(profile: Profile) -> Table:
    table = [["Year", "People", "80% interval", *map(str, _BROAD_AGES), "Basis"]]
    for year in profile.milestones():
        groups = [f"{profile.persons(year, ages):,}" for ages in _BROAD_AGES]
        basis = basis_of_ages(profile.provenance[year])
        table.append([str(year), f"{profile.persons(year):,}", interval(profile, year), *groups, basis])
    return table if profile.intervals else [row[:2] + row[3:] for row in table]


def events_table(profile: Profile) -> Table:
    table = [["", "Year", "People", "Basis"]]
    for label, persons, coverage in profile.events:
        basis = basis_of_total(coverage.provenance[coverage.year])
        area = wider_area(profile.place, coverage)
        table.append([label, str(coverage.year), f"{persons:,.0f}", f"{basis}, for {area}" if area else basis])
    return table


def wider_area(place: Place, coverage: Coverage) -> str:
    """Nothing if the figures are the place's own."""
    return "" if coverage.place == place else f"the whole {coverage.place.kind} {coverage.place.region.name}"


def events_note(profile: Profile) -> str:
    if not profile.events and profile.further:
        return only_for_chosen(profile, "births, deaths and migration")
    if not profile.events:
        return f"The database has no births, deaths or migration for {profile.year}."
    return " ".join(filter(None, [_larger_areas(profile), _district_deaths(profile)]))


def _larger_areas(profile: Profile) -> str:
    if all(event.coverage.place == profile.place for event in profile.events):
        return ""
    name = profile.place.region.name
    return f"Where a larger area is named, the database has no such figure for {name} itself in that year."


def _district_deaths(profile: Profile) -> str:
    for label, _, (place, _, provenance, year) in profile.events:
        if label == DEATHS and place.is_below_state and provenance[year]["total_basis"] != "observed":
            return (
                f"The district's deaths of {year} are not counted: they are its state's rates times a fixed level, and "
                "must not be used to compare districts over time."
            )
    return ""


def only_for_chosen(profile: Profile, figures: str) -> str:
    return (
        f"For {profile.year}, this scenario has only its population. Future {figures} exist only for the scenario "
        f'that was chosen at the build, "{profile.constants["scenario"]}".'
    )


def notes(profile: Profile) -> list[str]:
    """How far to trust the population."""
    return [
        note
        for note in (_past(profile), *_forecast(profile), _intervals(profile), _housing(profile), _method(profile))
        if note
    ]


def _past(profile: Profile) -> str:
    years: dict[str, list[int]] = {}
    for year, row in profile.provenance.items():
        if row["basis"] != "forecast":
            years.setdefault(basis_of_ages(row), []).append(year)
    return " ".join(f"{basis.capitalize()}: {describe_years(years[basis])}." for basis in sorted(years))


def _forecast(profile: Profile) -> list[str]:
    years: dict[str, list[int]] = {}
    for year, row in profile.provenance.items():
        if row["basis"] == "forecast":
            years.setdefault(row["forecast_by"], []).append(year)
    if not years:
        return ["This database has no forecast."]
    scenario = profile.scenario
    publisher = "the synthetic sample's" if profile.constants["is_synthetic"] else "Statistics Austria's"
    whose = "the built-in" if profile.is_built_in else "the user's own"
    authors = {
        "official": f'{publisher} forecast for the states, variant "{scenario}"',
        "own_scenario": f'gepoc\'s projection of {whose} scenario "{scenario}", which is not official',
        "continuation": "gepoc's continuation of the forecast beyond its end, which is not official",
    }
    sentences = [f"Forecast, {describe_years(span)}: {authors[author]}." for author, span in years.items()]
    if profile.place.is_below_state:
        sentences.append("The share of the state's forecast that falls to this place is gepoc's own estimate.")
    if profile.further:
        sentences.append("Each figure is rounded by itself, so the age groups may not add up to the total.")
    return [" ".join(sentences)]


def _intervals(profile: Profile) -> str:
    if "population_intervals" not in profile.marts:
        return "This database has no intervals, because an earlier release built it. `gepoc build` adds them."
    has_forecast = profile.last_past_year < max(profile.provenance)
    if profile.intervals:
        of_state = " It leaves out an error in the state's forecast." if has_forecast else ""
        if has_forecast and "population_by_age_group" in profile.marts:
            of_state = " It allows for an error in the state's forecast of births, deaths and migration"
            of_state += ", and in this place's share of the state." if profile.place.is_below_state else "."
        return (
            f"The interval should hold the true total in four cases out of five.{of_state} Age groups are less sure. "
            "Years that lie decades from a count are only an illustration, since no backtest reaches that far."
        )
    return "The forecast has no interval here, but it is uncertain: compare other scenarios." if has_forecast else ""


def _housing(profile: Profile) -> str:
    """So that nobody enters dwellings as extra which the trend has already."""
    start, end = profile.last_past_year, min(profile.last_past_year + 10, max(profile.provenance))
    if profile.constants["method"] == "paper" or not profile.place.is_below_state or end == start:
        return ""
    dwellings = (profile.persons(end) - profile.persons(start)) / (end - start) / _PERSONS_PER_DWELLING
    if dwellings < 1:
        return f"Up to {end} this scenario has no growth here that would need new dwellings."
    return (
        f"Up to {end}, this scenario's growth already implies about {float(f'{dwellings:.2g}'):,.0f} new dwellings a "
        f"year, at {_PERSONS_PER_DWELLING} people each. Enter only what comes on top of that as extra_dwellings."
    )


def _method(profile: Profile) -> str:
    method = profile.constants["method"]
    if method == "paper" and profile.place.is_below_state:
        return (
            'Built with the method "paper", which holds a place\'s share of its state fixed in years that are not '
            "counted, and can be far off for a small place. For municipalities and districts, prefer "
            "`gepoc build --var method=refined`."
        )
    counted = profile.counted_years
    if len(counted) == 1 and profile.place.is_below_state:
        return (
            f'Built with the method "{method}". Only {counted[0]} is counted, so nothing tells if this place grows '
            "faster or slower than its state. The municipalities' totals since 2002 would, and `gepoc fetch` gets them."
        )
    return f'Built with the method "{method}".'
