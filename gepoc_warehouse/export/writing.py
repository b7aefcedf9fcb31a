"""Write an export whole or not at all."""

from collections.abc import Callable, Iterator
from pathlib import Path

import duckdb
import pyarrow as pa
from tqdm import tqdm

from gepoc_warehouse.database import connect
from gepoc_warehouse.errors import GepocError
from gepoc_warehouse.export.borders import write_geojson, write_geoparquet
from gepoc_warehouse.export.contents import BORDERS, Table, tables_of
from gepoc_warehouse.export.csv_files import size_warning, write_csv
from gepoc_warehouse.export.datapackage import DESCRIPTOR, files_of_earlier_export, write_descriptor
from gepoc_warehouse.export.marts import read_marts
from gepoc_warehouse.export.origin import Origin, read_origin
from gepoc_warehouse.export.parquet_files import write_parquet
from gepoc_warehouse.export.selection import Request, select
from gepoc_warehouse.output_folder import replacing_folder
from python_udfs.years import describe_years


def export(database: Path, directory: Path, request: Request, file_format: str, say: Callable[[str], None]) -> Origin:
    try:
        with connect(database) as connection:
            # Coarse levels are sums, and threads would add them up in a different order each time.
            connection.execute("set threads = 1")
            return _export(connection, directory, request, file_format, say)
    except duckdb.Error as error:
        raise GepocError(f"{database} cannot be exported: {error}\n{directory} was left as it was.") from error


def _export(
    connection: duckdb.DuckDBPyConnection,
    directory: Path,
    request: Request,
    file_format: str,
    say: Callable[[str], None],
) -> Origin:
    marts, origin = read_marts(connection), read_origin(connection)
    notices: list[str] = []
    selected = select(connection, marts, request, notices.append)
    tables = {table.file_name(file_format): table for table in tables_of(connection, marts, selected)}
    warnings = [size_warning(table) for table in tables.values() if file_format == "csv"]
    with replacing_folder(directory, [DESCRIPTOR, *tables], files_of_earlier_export) as draft:
        for line in filter(None, [*notices, *warnings]):
            say(line)
        for name, table in tables.items():
            coverage = f"  {', '.join(table.levels)}  {describe_years(table.years)}" if table.slices else ""
            say(f"  {name:<42}{table.rows:>12,} rows{coverage}")
            _write(draft / name, table, _with_progress(table.batches(connection), table.rows), origin)
        write_descriptor(draft, tables, origin, notices)
    return origin


def _write(path: Path, table: Table, batches: Iterator[pa.RecordBatch], origin: Origin) -> None:
    if path.suffix == ".csv":
        write_csv(path, batches)
    elif path.suffix == ".geojson":
        write_geojson(path, batches, origin.file_metadata())
    elif table.mart.name == BORDERS:
        write_geoparquet(path, batches, table.mart, origin.file_metadata())
    else:
        write_parquet(path, batches, table.mart, origin.file_metadata())


def _with_progress(batches: Iterator[pa.RecordBatch], rows: int) -> Iterator[pa.RecordBatch]:
    with tqdm(total=rows, unit=" rows", unit_scale=True, leave=False, delay=1, disable=None) as progress:
        for batch in batches:
            yield batch
            progress.update(batch.num_rows)
