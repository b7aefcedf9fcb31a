"""The parameters that set how large a sample is, and how uneven."""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Unevenness:
    """Spreads are standard deviations of logarithms. Weights are relative to the median municipality."""

    units_per_district: float = 0.0
    municipal_people: float = 0.7
    city_people: float = 0.3
    city_weight: float = 4.0
    large_city_weight: float = 4.0


@dataclass(frozen=True)
class Reach:
    """How far people move. The closeness of two units is `(km + near_km) ** -decay`."""

    near_km: float = 15.0
    decay: float = 1.8
    home_advantage: float = 2.0


@dataclass(frozen=True)
class SampleSize:
    people_in_first_year: int
    districts: tuple[int, ...] | None  # None for all
    municipalities_per_rural_district: float
    registration_districts_per_district: float
    tiny_municipalities: int
    unevenness: Unevenness = Unevenness()
    reach: Reach = Reach()


_FULL = SampleSize(
    people_in_first_year=6_800_000,
    districts=None,
    municipalities_per_rural_district=26.2,
    registration_districts_per_district=10.83,
    tiny_municipalities=20,
    unevenness=Unevenness(0.4, municipal_people=0.9, city_people=0.5, city_weight=20, large_city_weight=110),
    reach=Reach(near_km=3, decay=1.7, home_advantage=18),
)

_SMALL = SampleSize(
    people_in_first_year=305_000,
    districts=(
        *(101, 107, 201, 206, 307, 321, 401, 410, 501, 506),
        *(601, 610, 621, 622, 623, 701, 703, 801, 901, 902, 910),
    ),
    municipalities_per_rural_district=3,
    registration_districts_per_district=3,
    tiny_municipalities=4,
)

SIZES = {
    "small": _SMALL,
    # Builds as quickly as the small one, with no more chance in a state's counts than Austria has.
    "populous": replace(_SMALL, people_in_first_year=_FULL.people_in_first_year),
    "tenth": replace(
        _FULL,
        people_in_first_year=_FULL.people_in_first_year // 10,
        municipalities_per_rural_district=2.1,
        registration_districts_per_district=1.05,
        tiny_municipalities=2,
        unevenness=replace(_FULL.unevenness, city_weight=2, large_city_weight=11),
        reach=replace(_FULL.reach, home_advantage=2),  # which leaves about a tenth of the flow rows
    ),
    "full": _FULL,
}
