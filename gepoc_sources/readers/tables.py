"""The tables of schema `raw`."""

from dataclasses import dataclass, field, replace

import pandas as pd
import pyarrow as pa

_COLUMNS_BY_TYPE = {
    pa.int16(): "year first_year last_year age age_from age_to",
    pa.int32(): (
        "state_code region_code municipality_code registration_district_code origin_code destination_code "
        "persons foreign_citizens residents_before residents_after births deaths immigrants emigrants "
        "internal_arrivals internal_departures"
    ),
    pa.int64(): "bytes",
    pa.float64(): "value households easting northing cell_size",
    pa.binary(): "geometry",
    pa.bool_(): "is_synthetic",
    pa.string(): (
        "sex side flow scenario indicator name file place source sha256 publisher licence fingerprint left_out notice "
        "grouping based_on title note"
    ),
}
_TYPES = {column: type_ for type_, columns in _COLUMNS_BY_TYPE.items() for column in columns.split()}


@dataclass(frozen=True)
class Table:
    key: list[str]
    values: list[str]
    # The leading key columns. A file gives all rows of a slice or none, so files overlap by whole slices.
    slice_by: list[str]
    own_types: dict[str, pa.DataType] = field(default_factory=dict)

    @property
    def columns(self) -> list[str]:
        return self.key + self.values

    @property
    def holds_counts(self) -> bool:
        return "value" not in self.values

    def to_arrow(self, frame: pd.DataFrame) -> pa.Table:
        schema = pa.schema([(column, self.own_types.get(column, _TYPES[column])) for column in self.columns])
        if frame.empty:
            return schema.empty_table()
        arrays = [pa.array(frame[column.name], from_pandas=True).cast(column.type) for column in schema]
        return pa.Table.from_arrays(arrays, schema=schema)


def _table(slice_by: str, rest_of_key: str, values: str) -> Table:
    return Table(slice_by.split() + rest_of_key.split(), values.split(), slice_by.split())


DATA_TABLES = {
    "municipal_population": _table("year", "municipality_code sex age", "persons"),
    "workbook_population": _table("year state_code", "sex age_from age_to", "persons"),
    "workbook_deaths": _table("year state_code", "sex age_from age_to", "persons"),
    "workbook_births": _table("year state_code", "sex", "persons"),
    "workbook_births_by_mother": _table("year state_code", "age", "persons"),
    "workbook_migration": _table("year state_code flow", "sex age_from age_to", "persons"),
    "workbook_indicators": _table("year state_code indicator", "sex age", "value"),
    "vienna_population": _table("year", "registration_district_code sex age_from age_to", "persons"),
    "vienna_register": _table("year", "registration_district_code sex age_from age_to", "persons foreign_citizens"),
    "area_totals": _table("year", "municipality_code", "persons"),
    "area_foreigners": _table("year", "municipality_code", "persons"),
    "area_ages": _table("year sex", "municipality_code age_from age_to", "persons"),
    "area_events": _table("year", "municipality_code", "births deaths"),
    "area_first_days": _table("year", "municipality_code", "residents_before residents_after"),
    "area_external_moves": _table("year", "municipality_code", "immigrants emigrants"),
    "area_internal_moves": _table("year", "municipality_code", "internal_arrivals internal_departures"),
    "households": _table("year", "municipality_code", "households"),
    "area_border_moves": _table("year", "region_code", "internal_arrivals internal_departures"),
    "country_migration": _table("year", "sex age", "immigrants emigrants"),
    "municipal_migration": _table("year", "municipality_code age_from age_to", "immigrants emigrants"),
    "municipal_flows": _table("year", "origin_code destination_code sex", "persons"),
    "statcube_flows": _table("year", "origin_code destination_code sex", "persons"),
    "statcube_ages": _table("year side", "region_code sex age_from age_to", "persons"),
    "migration_table_totals": _table("year state_code flow", "", "persons"),
    "forecast_population": _table("year scenario", "state_code sex age_from age_to", "persons"),
    "forecast_movement": _table("year scenario flow", "state_code", "persons"),
    "forecast_indicators": _table("year scenario region_code indicator", "sex age", "value"),
    "assumptions": _table("", "scenario indicator region_code year", "value file place based_on title note"),
    "own_regions": _table("", "grouping name region_code", ""),
    "municipal_borders": _table("", "municipality_code", "name geometry"),
    "vienna_borders": _table("", "registration_district_code", "geometry"),
    "population_cells": replace(
        _table("", "easting northing", "cell_size persons"), own_types={"persons": pa.float64()}
    ),
}
MUNICIPALITY_NAMES = _table("", "municipality_code", "name")
SOURCE_FILES = _table("", "file", "source sha256 bytes first_year last_year publisher licence")
SUPERSEDED_FILES = _table("", "", "sha256")
NOTICES = _table("", "", "notice")
LANDING = _table("", "", "is_synthetic left_out fingerprint")
