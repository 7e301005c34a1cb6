"""Export to a folder of Parquet or CSV files, named after the tables."""

from contextlib import ExitStack
from pathlib import Path

from duckdb import DuckDBPyConnection

from mortality.system.files import replacing
from mortality.warehouse.published import for_spreadsheets, quote, stamp

STAMP_FILE = "STAMP.txt"


def export_folder(
    connection: DuckDBPyConnection, tables: list[str], folder: Path, file_format: str
) -> None:
    suffix, is_italian = file_format.removesuffix("-it"), file_format == "csv-it"
    # No file takes its place until all are written, so a failure cannot mix two builds.
    with ExitStack() as finished:
        for table in tables:
            draft = finished.enter_context(replacing(folder.absolute() / f"{table}.{suffix}"))
            rows = connection.sql(f"from {quote(table)}")
            if file_format == "parquet":
                rows.write_parquet(str(draft), compression="zstd")
                continue
            # Excel reads a file as UTF-8 only if it opens with a byte-order mark.
            first, *others = rows.columns
            names = ["\ufeff" + first, *others]
            renamed = ", ".join(f"#{at} as {quote(name)}" for at, name in enumerate(names, start=1))
            cells = for_spreadsheets(rows, decimal_comma=is_italian).project(renamed)
            cells.write_csv(str(draft), header=True, sep=";" if is_italian else ",")
        draft = finished.enter_context(replacing(folder.absolute() / STAMP_FILE))
        draft.write_text(f"{stamp(connection)}\nTables: {', '.join(tables)}.\n", "utf-8")
