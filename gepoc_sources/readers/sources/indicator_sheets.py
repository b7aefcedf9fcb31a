"""The sheets of a Zeitreihenindikatoren workbook. Each yields (table, year, *the columns after the state)."""

from collections.abc import Iterable, Iterator

from gepoc_sources.readers.problems import listing
from gepoc_sources.readers.sheets import AgeClass, Block, Row, Sheet
from python_udfs.project import MAX_AGE

Records = Iterator[tuple[object, ...]]

SEXES = {"m": "Männer", "f": "Frauen"}
BOTH_SEXES = "Männer und Frauen"
MOTHERS_AGES = range(15, 50)
LIFE_EXPECTANCY_AGES = (0, 65)


def births(sheet: Sheet) -> Records:
    total = sheet.body.row("Lebendgeborene absolut")
    by_sex = {"m": sheet.body.row("Knaben"), "f": sheet.body.row("Mädchen")}
    mothers = sheet.body.below("Alter der Mutter (einjährig)").age_rows()
    if sorted(first for first, _ in mothers) != list(MOTHERS_AGES):
        raise sheet.refusal("the mothers' ages are not the single years from 15 to 49")
    for year in _years(sheet, total, by_sex.values()):
        sheet.check_sum(total, list(by_sex.values()), year, "the sexes")
        sheet.check_sum(total, list(mothers.values()), year, "the mothers' ages")
        for sex, row in by_sex.items():
            yield "workbook_births", year, sex, sheet.count(row, year)
        for (age, _), row in mothers.items():
            yield "workbook_births_by_mother", year, age, sheet.count(row, year)


def deaths(sheet: Sheet) -> Records:
    headings = {sex: f"Gestorbene {label} nach einjährigem Alter" for sex, label in SEXES.items()}
    return _by_sex_and_age(sheet, "workbook_deaths", "Gestorbene absolut", headings)


def population(sheet: Sheet) -> Records:
    return _by_sex_and_age(sheet, "workbook_population", BOTH_SEXES, SEXES)


def _by_sex_and_age(sheet: Sheet, table: str, total_label: str, headings: dict[str, str]) -> Records:
    total = sheet.body.row(total_label)
    by_sex = {sex: sheet.body.row(label) for sex, label in SEXES.items()}
    years = _years(sheet, total, by_sex.values())
    for year in years:
        sheet.check_sum(total, list(by_sex.values()), year, "the sexes")
    for sex, heading in headings.items():
        age_rows = sheet.body.below(heading).age_rows()
        for year in years:
            for ages, row in _finest_classes(sheet, by_sex[sex], age_rows, year).items():
                yield table, year, sex, *ages, sheet.count(row, year)


def _finest_classes(sheet: Sheet, total: Row, age_rows: dict[AgeClass, Row], year: int) -> dict[AgeClass, Row]:
    """Single ages and the highest open class of that year. The lower open classes only repeat them."""
    open_classes = {
        first: row for (first, last), row in age_rows.items() if last == MAX_AGE and sheet.has_value(row, year)
    }
    if not open_classes:
        sheet.report(total, year, "no open age class has a value")
        return {}
    top = max(open_classes)
    if missing := [age for age in range(top) if (age, age) not in age_rows]:
        raise sheet.refusal(f"no row for age {listing(missing)} among the parts of row {total.number}")
    finest = {(age, age): age_rows[age, age] for age in range(top)} | {(top, MAX_AGE): open_classes[top]}
    for first, whole in {0: total, **open_classes}.items():
        parts = [row for (age, _), row in finest.items() if age >= first]
        sheet.check_sum(whole, parts, year, "its ages")
    return finest


def _years(sheet: Sheet, total: Row, parts: Iterable[Row]) -> list[int]:
    """The years of a total. Losing its first or last cell must not lose that year unnoticed."""
    years = sheet.years_of(total)
    for part in parts:
        for year in sheet.year_columns:
            if year not in years and sheet.has_value(part, year) and sheet.count(part, year):
                sheet.report(total, year, f"the total is missing, though row {part.number} has a value")
    return years


def external_migration(sheet: Sheet) -> Records:
    yield from _flow(sheet.body.below("Zuzüge aus dem Ausland absolut"), "immigration")
    yield from _flow(sheet.body.below("Wegzüge ins Ausland absolut"), "emigration")


def internal_migration(sheet: Sheet) -> Records:
    yield from _flow(sheet.body.below("Zuzüge aus anderen Bundesländern absolut"), "internal_arrivals")
    yield from _flow(sheet.body.below("Wegzüge in andere Bundesländer absolut"), "internal_departures")
    yield from _flow(sheet.body.below("Umzüge innerhalb des Bundeslandes"), "moves_within")


def _flow(block: Block, flow: str) -> Records:
    sheet = block.sheet
    total = block.row("Insgesamt")
    by_sex = {sex: block.row(label) for sex, label in SEXES.items()}
    groups = block.below("Altersgruppen").age_rows()
    if sorted(age for first, last in groups for age in range(first, last + 1)) != list(range(MAX_AGE + 1)):
        raise sheet.refusal(f"the age groups below {block.start} do not hold each age once")
    for year in _years(sheet, total, by_sex.values()):
        sheet.check_sum(total, list(by_sex.values()), year, "the sexes")
        sheet.check_sum(total, list(groups.values()), year, "the age groups")
        for sex, row in by_sex.items():
            yield "workbook_migration", year, flow, sex, None, None, sheet.count(row, year)
        for ages, row in groups.items():
            yield "workbook_migration", year, flow, None, *ages, sheet.count(row, year)


def fertility(sheet: Sheet) -> Records:
    rate = sheet.body.row("Gesamtfertilitätsrate (Kinderzahl pro Frau)")
    yield from _indicator(sheet, rate, "total_fertility_rate")
    yield from _indicator(sheet, sheet.body.row("Durchschnittliches Fertilitätsalter"), "mean_age_at_childbearing")


def life_expectancy(sheet: Sheet) -> Records:
    for sex, label in SEXES.items():
        age_rows = sheet.body.below(label).age_rows()
        for age in LIFE_EXPECTANCY_AGES:
            if (age, age) not in age_rows:
                raise sheet.refusal(f"no row for age {age} below {label!r}")
            yield from _indicator(sheet, age_rows[age, age], "life_expectancy", sex, age)


def components_of_change(sheet: Sheet) -> Records:
    for sex, label in ((None, BOTH_SEXES), *SEXES.items()):
        # The first row with this label holds persons, the second a rate.
        row = sheet.body.below(label).row("Statistische Korrektur")
        yield from _indicator(sheet, row, "statistical_correction", sex)


def _indicator(sheet: Sheet, row: Row, name: str, sex: str | None = None, age: int | None = None) -> Records:
    for year in sheet.year_columns:
        if sheet.has_value(row, year):
            yield "workbook_indicators", year, name, sex, age, sheet.number(row, year)
