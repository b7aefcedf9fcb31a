"""The parameters that set how large a sample is."""

from dataclasses import dataclass


@dataclass(frozen=True)
class SampleSize:
    people_in_first_year: int
    districts: tuple[int, ...]
    municipalities_per_rural_district: int
    registration_districts_per_district: int
    tiny_municipalities: int


SIZES = {
    "small": SampleSize(
        people_in_first_year=305_000,
        districts=(
            *(101, 107, 201, 206, 307, 321, 401, 410, 501, 506),
            *(601, 610, 621, 622, 623, 701, 703, 801, 901, 902, 910),
        ),
        municipalities_per_rural_district=3,
        registration_districts_per_district=3,
        tiny_municipalities=4,
    ),
}
