import pytest

from gepoc_sources.readers.forecasts import scenarios
from gepoc_sources.readers.forecasts.indicator_labels import indicator_named
from gepoc_sources.readers.sources.movement_forecast import flow_named


@pytest.mark.parametrize(
    ("label", "scenario"),
    [
        ("Hauptszenario (mittlere Fertilität, Lebenserwartung, Zuwanderung)", "main"),
        ("Alterungsszenario (niedrige Fertilität, hohe Lebenserwartung)", "ageing"),
        ("Obere Wanderungsvariante (mittlere Fertilität, hohe Zuwanderung)", "high_migration"),
        ("Untere Fertilitätsvariante", "low_fertility"),
        ("High life expectancy variant", "high_life_expectancy"),
        ("Hauptvariante ohne Wanderungen", "no_migration"),
        ("Hauptvariante (keine Wanderungen)", "no_migration"),
        ("Status-quo-Szenario", "constant"),
        ("Variante mit konstanter Lebenserwartung", None),
        ("Anzahl", "growth"),
    ],
)
def test_a_label_names_the_variant(label, scenario):
    assert scenarios.identify({"F-S25V2": 2}, {"F-S25V2": label}).get("F-S25V2") == scenario


@pytest.mark.parametrize(("columns", "last"), [(10, "high_fertility"), (11, "no_migration")])
def test_numbers_above_six_need_the_full_set(columns, last):
    numbers = scenarios.variant_numbers(f"F-S19V{number}" for number in range(1, columns + 1))
    assert list(scenarios.identify(numbers, {}).values())[-1] == last


@pytest.mark.parametrize(
    ("label", "expected"),
    [
        ("Lebenserwartung der Männer bei Geburt (in Jahren) <5>", ("life_expectancy", "m", 0)),
        ("Lebenserwartung 65-jähriger Frauen", ("life_expectancy", "f", 65)),
        ("Life expectancy at birth, females", ("life_expectancy", "f", 0)),
        ("Lebenserwartung im Alter von 65 Jahren (m)", ("life_expectancy", "m", 65)),
        ("e65 m", ("life_expectancy", "m", 65)),
        ("e(0) w", ("life_expectancy", "f", 0)),
        ("Durchschn. Fertilitätsalter", ("mean_age_at_childbearing", None, None)),
        ("Mean age of women at childbirth", ("mean_age_at_childbearing", None, None)),
        ("GFR", ("total_fertility_rate", None, None)),
        ("Fernere Lebenserwartung mit 60 Jahren, Männer", None),
        ("Fernere Lebenserwartung, Männer", None),
        ("Lebenserwartung in Gesundheit, Frauen", None),
        ("Lebenserwartung Männer und Frauen", None),
        ("Durchschnittliches Fertilitätsalter beim ersten Kind", None),
        ("Nettoreproduktionsrate", None),
    ],
)
def test_a_label_names_the_indicator(label, expected):
    indicator = indicator_named(label)
    assert (indicator and indicator[:3]) == expected


@pytest.mark.parametrize(
    ("label", "flow"),
    [
        ("Geburten", "births"),
        ("Gestorbene", "deaths"),
        ("Zuzüge aus dem Ausland", "immigration"),
        ("International emigration", "emigration"),
        ("Wegzüge in andere Bundesländer", "internal_departures"),
        ("Internal in-migration", "internal_arrivals"),
        ("Geburtenbilanz", None),
    ],
)
def test_a_label_names_the_flow(label, flow):
    assert flow_named(label) == flow
