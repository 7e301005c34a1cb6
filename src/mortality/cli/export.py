"""Copy the published tables to a folder of Parquet or CSV files, or to PostgreSQL."""

import argparse
import re

from duckdb import DuckDBPyConnection

from mortality.errors import MortalityError
from mortality.export.folder import export_folder
from mortality.system import paths
from mortality.warehouse import published

SPREADSHEET_ROWS = 2**20 - 1
TIERS = ("everyday", "studies", "internal")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--to", required=True, metavar="TARGET", help="a folder or postgresql:// URL"
    )
    parser.add_argument(
        "--format",
        choices=("parquet", "csv", "csv-it"),
        default="parquet",
        help="for a folder. csv-it suits a spreadsheet set to Italian",
    )
    parser.add_argument("--schema", default="mortality", help="for PostgreSQL (default: mortality)")
    parser.add_argument("--tables", nargs="+", metavar="TABLE", help="only these")
    parser.add_argument(
        "--tier",
        choices=TIERS,
        help="only the tables of this tier of table_guide, and any --tables",
    )


def _too_long(connection: DuckDBPyConnection, tables: list[str]) -> list[str]:
    def rows(table: str) -> int:
        return connection.sql(f"select count(*) from {published.quote(table)}").fetchall()[0][0]

    return [table for table in tables if rows(table) > SPREADSHEET_ROWS]


def run(options: argparse.Namespace) -> None:
    url = re.sub(r"(?i)^postgres(ql)?(\+\w+)?://", "postgresql://", options.to.strip())
    is_database = url.startswith("postgresql://")
    if not is_database and re.search(r"(?i)://|password\s*=", url):  # not echoed: it may hold one
        raise MortalityError("--to must be a folder, or a URL that starts with postgresql://.")
    with published.reading() as connection:
        present = published.tables(connection)
        chosen = list(options.tables or ())
        if tier := getattr(options, "tier", None):  # a caller's options may predate it
            in_tier = connection.execute(
                "select table_name from table_guide where tier = ?", [tier]
            )
            chosen += [name for (name,) in in_tier.fetchall()]
        tables = sorted(set(chosen or present))
        if unknown := set(tables) - set(present):
            cause = f"there is no table {min(unknown)}. There are: {', '.join(present)}"
            if published.is_older(connection):
                raise published.build_again(cause)
            raise MortalityError(f"{cause}.")
        if is_database:
            from mortality.export.postgres import export_postgres  # its driver is slow to load

            export_postgres(connection, tables, url, options.schema)
            print(f"Exported {len(tables)} tables to schema {options.schema}.")
        else:
            export_folder(connection, tables, paths.expanded(options.to), options.format)
            print(f"Exported {len(tables)} tables to {options.to}.")
            if options.format != "parquet" and (too_long := _too_long(connection, tables)):
                print(f"A spreadsheet would cut these short: {', '.join(too_long)}.")
        print(published.stamp(connection))
        if published.is_demo(connection):
            print(published.SYNTHETIC_NOTE)
