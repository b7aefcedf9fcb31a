"""Which series of a file is which indicator: by its label and by its past."""

from functools import cache

import pandas as pd

from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.forecasts.indicator_labels import (
    INDICATORS,
    LIFE_EXPECTANCIES,
    TOTAL_FERTILITY,
    Indicator,
    indicator_named,
)
from gepoc_sources.readers.forecasts.indicator_past import KEY, agreement, official_values
from gepoc_sources.readers.problems import RawDataError, listing, refusal

COLUMN = "C-DEMIND-0"


class SeriesFinder:
    def __init__(self, collection: Collection, file: str, rows: pd.DataFrame) -> None:
        self._file, self._notices = file, collection.notices
        self._official = official_values(collection)
        self._series = {str(code): series for code, series in rows.groupby("code")}
        self._labels = {code: collection.code_lists.labels_of(code, file) for code in self._series}
        self._named = {
            indicator: [code for code, labels in self._labels.items() if indicator in map(indicator_named, labels)]
            for indicator in INDICATORS
        }

    def find_all(self) -> dict[Indicator, pd.DataFrame]:
        codes = {}
        for indicator in INDICATORS:
            try:
                codes[indicator] = self._find(indicator)
            except RawDataError:
                if indicator != TOTAL_FERTILITY:  # which no fit needs
                    raise
        for code in codes.values():
            if len(twins := [indicator for indicator in codes if codes[indicator] == code]) > 1:
                raise self._refusal(f"{self._described([code])} seems to be both the {twins[0]} and the {twins[1]}")
        found = {indicator: self._series[code] for indicator, code in codes.items()}
        self._require_women_to_live_longer(found)
        self._require_own_regions(found)
        return found

    def _find(self, indicator: Indicator) -> str:
        named = self._named[indicator]
        past = {code: agreement(series, self._official[indicator]) for code, series in self._series.items()}
        proven = [code for code in past if past[code].is_proof]
        candidates = [code for code in named if past[code].is_close] or proven
        if candidates:
            fewest_misses = min(past[code].misses for code in candidates)
            code = self._only(indicator, [code for code in candidates if past[code].misses == fewest_misses])
            if code not in named:
                self._overrule_labels(indicator, code)
            return code
        if not named:
            advice = "" if any(self._labels.values()) else f"; put <data set>_{COLUMN}.csv in the folder"
            cause = f"no label names the {indicator}, and no series has its past values in the workbooks"
            raise self._refusal(f"{cause}: {self._described(list(past))}{advice}")
        code = self._only(indicator, [code for code in named if not past[code].is_disproof] or named[:1])
        difference = f"typically differ from the workbooks' {indicator} by {past[code].gap:.1f}"
        if past[code].is_disproof:
            raise self._refusal(f"the past values of {self._described([code])} {difference}, so the label is wrong")
        if past[code].cells:
            self._tell(indicator, code, f"by its label, though its past values {difference}")
        else:
            self._tell(indicator, code, "by its label alone, since it shares no year with the workbooks")
        return code

    def _only(self, indicator: Indicator, codes: list[str]) -> str:
        if len(codes) == 1:
            return codes[0]
        first, *others = (self._series[code].set_index([*KEY, "scenario"])["value"].sort_index() for code in codes)
        if not all(first.equals(other) for other in others):
            cause = f"more than one series may be the {indicator}, and the past values do not decide"
            raise self._refusal(f"{cause}: {self._described(codes)}")
        return codes[0]

    def _overrule_labels(self, indicator: Indicator, code: str) -> None:
        """A label may be vague or misunderstood. Clear labels in each other's places show a wrong code list."""
        if self._named[indicator] and [code] in self._named.values():
            raise self._refusal(
                f"{self._described([code])} has the past values of the workbooks' {indicator}, so the labels are "
                f"mixed up; replace the code list of {COLUMN}, or remove it to let the past values decide"
            )
        rivals = f", and not {self._described(self._named[indicator])}" if self._named[indicator] else ""
        self._tell(indicator, code, f"because its past values are the workbooks'{rivals}")

    def _require_women_to_live_longer(self, found: dict[Indicator, pd.DataFrame]) -> None:
        """This shows swapped labels in a file without a past."""
        for (sex, age), indicator in LIFE_EXPECTANCIES.items():
            men, women = (found[key].query("value > 0")["value"] for key in (indicator, LIFE_EXPECTANCIES["f", age]))
            if sex == "m" and men.median() > women.median():
                raise self._refusal(f"the {indicator} is above that of women, so the labels are mixed up")

    def _require_own_regions(self, found: dict[Indicator, pd.DataFrame]) -> None:
        @cache
        def series_of(region: int) -> dict[Indicator, pd.DataFrame]:
            return {key: rows[rows["region_code"] == region] for key, rows in found.items() if key != TOTAL_FERTILITY}

        def has_past_of(region: int, other: int) -> bool:
            return all(agreement(rows, self._official[key], other).is_proof for key, rows in series_of(region).items())

        regions = sorted({region for rows in found.values() for region in rows["region_code"].unique()})
        for region in (region for region in regions if not has_past_of(region, region)):
            for other in (other for other in regions if has_past_of(region, other)):
                cause = f"has the past values of region {other} in the workbooks; check the regions' code list"
                raise refusal(self._file, f"region code {region}", cause)

    def _described(self, codes: list[str]) -> str:
        return listing((" ".join([code, *map(repr, self._labels[code])]) for code in codes), limit=12)

    def _tell(self, indicator: Indicator, code: str, reason: str) -> None:
        if indicator != TOTAL_FERTILITY:
            self._notices.append(f"In {self._file}, {self._described([code])} is read as the {indicator} {reason}.")

    def _refusal(self, cause: str) -> RawDataError:
        return refusal(self._file, f"column {COLUMN}", cause)
