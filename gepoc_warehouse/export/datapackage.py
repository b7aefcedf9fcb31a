"""The Frictionless descriptor of an export. It holds no date and no path, so that it is reproducible."""

import json
from collections.abc import Mapping, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any

from gepoc_sources.checksums import sha256_of
from gepoc_warehouse.database import SYNTHETIC_NOTICE
from gepoc_warehouse.export.contents import Table
from gepoc_warehouse.export.marts import Mart
from gepoc_warehouse.export.origin import CITATION, FORMAT_VERSION, Origin
from gepoc_warehouse.output_folder import unchanged

DESCRIPTOR = "datapackage.json"
_MEDIA_TYPES = {"csv": "text/csv", "parquet": "application/vnd.apache.parquet", "geojson": "application/geo+json"}
_FIELD_TYPES = {
    **dict.fromkeys(("TINYINT", "SMALLINT", "INTEGER", "BIGINT"), "integer"),
    "DOUBLE": "number",
    "BOOLEAN": "boolean",
    "VARCHAR": "string",
}
# A name must be an id of the Open Definition. Terms that we do not know to be open count as closed.
_OTHER_LICENCE = {"name": "other-closed"}
_LICENCES = {"CC BY 4.0": {"name": "CC-BY-4.0", "path": "https://creativecommons.org/licenses/by/4.0/"}}


def write_descriptor(folder: Path, tables: Mapping[str, Table], origin: Origin, notices: Sequence[str]) -> None:
    """Describe the files in `folder`, which `tables` lists by name."""
    title = "Parameters of the GEPOC population model"
    about = (
        f"{SYNTHETIC_NOTICE} The raw files only imitate the formats of the publishers under `sources`."
        if origin.is_synthetic
        else "Processed from the data of the publishers under `sources`. The estimates are not theirs."
    )
    licences = sorted({credit.licence for credit in origin.credits})
    package = {
        "profile": "data-package",
        "name": "gepoc-parameters-synthetic" if origin.is_synthetic else "gepoc-parameters-austria",
        "title": f"SYNTHETIC SAMPLE: {title}" if origin.is_synthetic else f"{title} for Austria",
        "description": " ".join(
            filter(None, [about, origin.forecast_note, f"An independent implementation of {CITATION}."])
        ),
        "gepoc": {
            "format_version": FORMAT_VERSION,
            "is_synthetic": origin.is_synthetic,
            "method": origin.method,
            "scenario": origin.scenario,
            "forecast_note": origin.forecast_note,
            "citation": CITATION,
            "software": f"gepoc-warehouse {version('gepoc-warehouse')}",
            "notices": list(notices),
        },
        "licenses": [{**_LICENCES.get(licence, _OTHER_LICENCE), "title": licence} for licence in licences],
        "sources": [
            {"title": credit.publisher, "licence": credit.licence, "datasets": credit.sources}
            for credit in origin.credits
        ],
        "resources": [_resource(folder / name, table) for name, table in tables.items()],
    }
    (folder / DESCRIPTOR).write_bytes(json.dumps(package, ensure_ascii=False, indent=2).encode() + b"\n")


def files_of_earlier_export(folder: Path) -> set[str]:
    """Empty unless the descriptor is ours: other programs write a datapackage.json too."""
    try:
        package = json.loads((folder / DESCRIPTOR).read_bytes())
        if "format_version" in package["gepoc"]:
            checksums = {item["path"]: item["hash"].removeprefix("sha256:") for item in package["resources"]}
            return {DESCRIPTOR, *unchanged(folder, checksums)}
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        pass
    return set()


def _resource(path: Path, table: Table) -> dict[str, Any]:
    file_format = path.suffix[1:]
    resource: dict[str, Any] = {
        # The tabular profile allows only CSV.
        "profile": "tabular-data-resource" if file_format == "csv" else "data-resource",
        "name": table.mart.name,
        "path": path.name,
        "description": table.mart.description,
        "format": file_format,
        "mediatype": _MEDIA_TYPES[file_format],
        "bytes": path.stat().st_size,
        "hash": f"sha256:{sha256_of(path)}",
    }
    if file_format == "parquet":
        # As a "table", the frictionless library counts no bytes in it, and calls the package invalid.
        resource["type"] = "file"
    else:
        resource["encoding"] = "utf-8"
    if file_format == "csv":
        resource["dialect"] = {"delimiter": ",", "doubleQuote": True, "lineTerminator": "\n"}
    resource["gepoc"] = {"rows": table.rows}
    if table.slices:
        resource["gepoc"] |= {"region_levels": table.levels, "first_year": table.years[0], "last_year": table.years[-1]}
    if file_format != "geojson":
        resource["schema"] = _schema(table.mart)
    return resource


def _schema(mart: Mart) -> dict[str, Any]:
    schema: dict[str, Any] = {
        "fields": [
            {"name": column.name, "type": _FIELD_TYPES.get(column.sql_type, "any"), "description": column.description}
            for column in mart.columns
        ]
    }
    if mart.key:
        schema["primaryKey"] = mart.key
    if mart.is_parameter:
        regions = {"resource": "regions", "fields": ["region_level", "region_id"]}
        schema["foreignKeys"] = [
            {"fields": ["region_level", column], "reference": regions} for column in mart.key if column.endswith("_id")
        ]
    return schema
