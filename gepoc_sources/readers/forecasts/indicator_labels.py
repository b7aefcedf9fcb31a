"""Which indicator a label names."""

import re
from typing import NamedTuple

import pandas as pd

from gepoc_sources.readers.labels import plain_words, sex_named


class Indicator(NamedTuple):
    indicator: str
    sex: str | None
    age: int | None
    lowest: float  # plausible values, wide enough for 1961 to 2100 and for rounding to whole numbers
    highest: float

    def is_plausible(self, values: pd.Series) -> pd.Series:
        return values.between(self.lowest, self.highest)

    def __str__(self) -> str:
        name = self.indicator.replace("_", " ")
        return f"{name} of {'men' if self.sex == 'm' else 'women'} at {self.age}" if self.sex else name


TOTAL_FERTILITY = Indicator("total_fertility_rate", None, None, 0.5, 4.5)
MEAN_AGE = Indicator("mean_age_at_childbearing", None, None, 20, 42)
LIFE_EXPECTANCIES = {
    (sex, age): Indicator("life_expectancy", sex, age, *plausible)
    for sex in "mf"
    for age, plausible in ((0, (55, 110)), (65, (8, 45)))
}
INDICATORS = (TOTAL_FERTILITY, MEAN_AGE, *LIFE_EXPECTANCIES.values())

_LOOKALIKE = re.compile(r"gesund|health|differen|\b(erst|first|1 kind|median)")
_TOTAL_FERTILITY = re.compile(
    r"gesamt ?f(ert|rucht)|total fert|zusammengefasste geburten|kinder\w* (pro|je) frau|\b[gt]fr\b"
)
_MEAN_AGE = re.compile(
    r"fert\w* ?alter|fruchtbarkeitsalter|\b(dfa|mac)\b|(mean|average) .*(age.*(child ?b|fertil)|fertility age)"
)
_LIFE_EXPECTANCY = re.compile(r"lebenserw|\bleb erw|life exp|\b(le|lew|e)\b")


def indicator_named(label: str) -> Indicator | None:
    # Apart from their letters, the digits of e0 and LE65 count as words.
    words = re.sub(r"(?<=\D)(?=\d)|(?<=\d)(?=\D)", " ", plain_words(label))
    words = " ".join(words.split())
    if _LOOKALIKE.search(words):
        return None
    if _TOTAL_FERTILITY.search(words):
        return TOTAL_FERTILITY
    if _MEAN_AGE.search(words):
        return MEAN_AGE
    sex = sex_named(words)
    ages = {int(number) for number in re.findall(r"\d+", words)}
    if not ages and not re.search(r"\b(fern|further|remaining)", words):
        ages = {0}
    if sex and len(ages) == 1 and _LIFE_EXPECTANCY.search(words):
        return LIFE_EXPECTANCIES.get((sex, ages.pop()))
    return None
