"""Which notes a profile needs."""

from gepoc_warehouse.place.profile import Profile
from python_udfs.years import describe_years


def events_note(profile: Profile) -> str:
    if not profile.events:
        key = "noEvents" if profile.scenario.is_chosen else "onlyForChosen"
        return profile.words.say(key, year=profile.year, chosen=profile.reader.chosen.title)
    notes = []
    if any(event.coverage.place != profile.place for event in profile.events):
        notes.append(profile.words.say("largerAreas", name=profile.place.region.name))
    for name, _, (place, _, provenance, year) in profile.events:
        if name == "deaths" and place.is_below_state and provenance[year]["total_basis"] not in ("observed", "counted"):
            notes.append(profile.words.say("districtDeaths", year=year))
    return " ".join(notes)


def change_note(profile: Profile) -> str:
    keys = ["aboutChange"] + ["aboutLocalChange"] * bool(profile.place.is_below_state and profile.scenario.future)
    return " ".join(profile.words[key] for key in keys)


def households_note(profile: Profile) -> str:
    return "" if profile.reader.constants["last_household_count"] else profile.words.say("austriasLevel")


def population_notes(profile: Profile) -> list[str]:
    """How far to trust the population."""
    return list(filter(None, (note(profile) for note in (_past, _forecast, _intervals, _housing, _method))))


def _past(profile: Profile) -> str:
    years: dict[str, list[int]] = {}
    for year, row in profile.provenance.items():
        if row["basis"] != "forecast":
            years.setdefault(profile.basis_of_ages(row), []).append(year)
    return " ".join(f"{basis.capitalize()}: {describe_years(years[basis])}." for basis in sorted(years))


def _forecast(profile: Profile) -> str:
    if not (sentences := profile.scenario.authors(profile.words, profile.reader.is_synthetic)):
        return profile.words.say("noForecast")
    sentences += [profile.words["ownShare"]] if profile.place.is_below_state else []
    sentences += [] if profile.scenario.is_chosen else [profile.words["rounded"]]
    return " ".join(sentences)


def _intervals(profile: Profile) -> str:
    if not profile.reader.is_current:
        return profile.words.say("earlierRelease")
    if not profile.intervals:
        return profile.words.say("noInterval") if profile.scenario.future else ""
    allows = profile.words["allowsForShare" if profile.place.is_below_state else "allowsForState"]
    return profile.words.say("intervals", allows=allows if profile.scenario.future else "")


def _housing(profile: Profile) -> str:
    """So that nobody enters dwellings as extra which the trend has already."""
    start, end = profile.last_past_year, min(profile.last_past_year + 10, max(profile.provenance))
    if profile.reader.method == "paper" or not profile.place.is_below_state or end == start:
        return ""
    own_size = profile.own_persons_per_dwelling((start + end) // 2)
    size = own_size or profile.reader.constants["persons_per_dwelling"]
    has_households = profile.households and not own_size
    households = profile.households[end][0] - profile.households[start][0] if has_households else None
    gained = (profile.persons(end) - profile.persons(start)) / size if households is None else households
    dwellings = gained / (end - start)
    if dwellings < 1:
        return profile.words.say("noDwellings", year=end)
    rounded = profile.words.whole(float(f"{dwellings:.2g}"))
    if households is None:
        return profile.words.say(
            "dwellings", year=end, dwellings=rounded, persons=f"{size:g}".replace(".", profile.words["decimal"])
        )
    return profile.words.say("dwellingsForHouseholds", year=end, dwellings=rounded)


def _method(profile: Profile) -> str:
    built = profile.words.say("method", method=profile.reader.method)
    if not profile.place.is_below_state:
        return built
    if profile.reader.method == "paper":
        return profile.words.say("paper")
    counted = profile.counted_years
    return f"{built} {profile.words.say('oneCount', year=counted[0])}" if len(counted) == 1 else built
