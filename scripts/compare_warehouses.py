"""Say how two warehouses differ, by table and view. Exits with 1 if they do, beyond rounding.

uv run scripts/compare_warehouses.py BEFORE.duckdb AFTER.duckdb
"""

import argparse
import sys

import duckdb

from mortality.warehouse.published import quote, tables

ROUNDING = 1.5e-4  # published figures have four decimals, and a tie may round either way


def differences(connection: duckdb.DuckDBPyConnection, table: str) -> list[str]:
    """Rows are matched by the table's key, or as wholes where it has none."""
    old, new = (connection.sql(f"from {file}.{table}") for file in ("old", "new"))
    before, after = (list(zip(each.columns, each.types, strict=True)) for each in (old, new))
    if before != after[: len(before)]:  # more may follow
        return ["its columns differ in name, type or order"]
    keys = connection.execute(
        "select column_name from old.table_keys where table_name = ?", [table]
    )
    key = [name for (name,) in keys.fetchall()] or old.columns
    checks = {"rows in only one": "a.found is null or b.found is null"}
    for name, dtype in zip(old.columns, old.types, strict=True):
        a, b = f"a.{quote(name)}", f"b.{quote(name)}"
        is_near = f"abs({a} - {b}) <= {ROUNDING}" if dtype.id == "double" else "false"
        checks[name] = f"a.found and b.found and {a} is distinct from {b} and {is_near} is not true"
    counts = ", ".join(f"count(*) filter ({check})" for check in checks.values())
    (found,) = connection.sql(
        f"""select {counts} from (select *, true as found from old.{table}) as a
        full join (select *, true as found from new.{table}) as b
        using ({", ".join(map(quote, key))})"""
    ).fetchall()
    return [f"{name}: {count:,}" for name, count in zip(checks, found, strict=True) if count]


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("old")
    parser.add_argument("new")
    connection, differs = duckdb.connect(), False
    for name, file in vars(parser.parse_args()).items():
        connection.execute(f"""attach '{file.replace("'", "''")}' as {name} (read_only)""")
    old, new = (tables(connection.execute(f"use {name}")) for name in ("old", "new"))
    for table in old:
        if table in new and "series_number" in connection.table(f"old.{table}").columns:
            print(f"{table}: numbered anew by each build, and compared through its view")
            continue
        found = differences(connection, table) if table in new else ["missing"]
        print(f"{table}: {'; '.join(found) or 'equal'}")
        differs |= bool(found)
    return differs


if __name__ == "__main__":
    sys.exit(main())
