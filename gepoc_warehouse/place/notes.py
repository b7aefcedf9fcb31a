"""Which notes a profile needs."""

from gepoc_warehouse.place.profile import WORDS, Profile, basis_of_ages
from python_udfs.years import describe_years


def events_note(profile: Profile) -> str:
    if not profile.events:
        key = "noEvents" if profile.scenario.is_chosen else "onlyForChosen"
        return WORDS.say(key, year=profile.year, chosen=profile.reader.chosen.title)
    notes = []
    if any(event.coverage.place != profile.place for event in profile.events):
        notes.append(WORDS.say("largerAreas", name=profile.place.region.name))
    for name, _, (place, _, provenance, year) in profile.events:
        if name == "deaths" and place.is_below_state and provenance[year]["total_basis"] != "observed":
            notes.append(WORDS.say("districtDeaths", year=year))
    return " ".join(notes)


def population_notes(profile: Profile) -> list[str]:
    """How far to trust the population."""
    return list(filter(None, (note(profile) for note in (_past, _forecast, _intervals, _housing, _method))))


def _past(profile: Profile) -> str:
    years: dict[str, list[int]] = {}
    for year, row in profile.provenance.items():
        if row["basis"] != "forecast":
            years.setdefault(basis_of_ages(row), []).append(year)
    return " ".join(f"{basis.capitalize()}: {describe_years(years[basis])}." for basis in sorted(years))


def _forecast(profile: Profile) -> str:
    if not (sentences := profile.scenario.authors(WORDS, profile.reader.is_synthetic)):
        return WORDS.say("noForecast")
    sentences += [WORDS["ownShare"]] if profile.place.is_below_state else []
    sentences += [] if profile.scenario.is_chosen else [WORDS["rounded"]]
    return " ".join(sentences)


def _intervals(profile: Profile) -> str:
    if not profile.reader.is_current:
        return WORDS.say("earlierRelease")
    if not profile.intervals:
        return WORDS.say("noInterval") if profile.scenario.future else ""
    allows = WORDS["allowsForShare" if profile.place.is_below_state else "allowsForState"]
    return WORDS.say("intervals", allows=allows if profile.scenario.future else "")


def _housing(profile: Profile) -> str:
    """So that nobody enters dwellings as extra which the trend has already."""
    start, end = profile.last_past_year, min(profile.last_past_year + 10, max(profile.provenance))
    if profile.reader.method == "paper" or not profile.place.is_below_state or end == start:
        return ""
    own_size = profile.own_persons_per_dwelling((start + end) // 2)
    size = own_size or profile.reader.constants["persons_per_dwelling"]
    households = None if own_size else profile.more_households(start, end)
    gained = (profile.persons(end) - profile.persons(start)) / size if households is None else households
    dwellings = gained / (end - start)
    if dwellings < 1:
        return WORDS.say("noDwellings", year=end)
    rounded = WORDS.whole(float(f"{dwellings:.2g}"))
    if households is None:
        return WORDS.say("dwellings", year=end, dwellings=rounded, persons=f"{size:g}")
    return WORDS.say("dwellingsForHouseholds", year=end, dwellings=rounded)


def _method(profile: Profile) -> str:
    built = WORDS.say("method", method=profile.reader.method)
    if not profile.place.is_below_state:
        return built
    if profile.reader.method == "paper":
        return WORDS.say("paper")
    counted = profile.counted_years
    return f"{built} {WORDS.say('oneCount', year=counted[0])}" if len(counted) == 1 else built
