"""Connect a real Superset to the warehouse, list its tables and views, and run a chart query.

Superset needs an environment of its own. docs/tables.md has the commands. No server is started: the
script calls Superset's REST API in its own process, with a throwaway home folder.
"""

import os
import secrets
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import duckdb


def check(warehouse: Path, password: str) -> None:
    from superset.app import create_app  # reads its settings from the environment

    client = create_app().test_client()
    login = {"username": "admin", "password": password, "provider": "db"}
    token = client.post("/api/v1/security/login", json=login).json["access_token"]

    def call(path: str, body: dict[str, Any] | None = None) -> Any:
        headers = {"Authorization": f"Bearer {token}"}
        method = "POST" if body else "GET"
        response = client.open(f"/api/v1/{path}", method=method, json=body, headers=headers)
        if response.status_code >= 300:
            sys.exit(f"{path}: {response.status_code} {response.text}")
        return response.json

    address = f"duckdb:///{warehouse}?access_mode=read_only"
    database = call("database/", {"database_name": "mortality", "sqlalchemy_uri": address})["id"]
    schema = f"{warehouse.stem}.main"
    tables = call(f"database/{database}/tables/?q=(schema_name:'{schema}')")["result"]
    listed = {table["value"] for table in tables}
    print(f"Superset lists {len(listed)} tables and views:", ", ".join(sorted(listed)))

    # A view, which asks more of a client than a table does.
    table = {"database": database, "schema": schema, "table_name": "deaths_weekly"}
    deaths = {"expressionType": "SQL", "sqlExpression": "sum(deaths)", "label": "deaths"}
    chart = {
        "datasource": {"id": call("dataset/", table)["id"], "type": "table"},
        "queries": [{"columns": ["year"], "metrics": [deaths]}],
    }
    charted = {row["year"]: row["deaths"] for row in call("chart/data", chart)["result"][0]["data"]}
    query = "select year, sum(deaths) from deaths_weekly group by year"
    with duckdb.connect() as direct:
        direct.execute("attach '" + str(warehouse).replace("'", "''") + "' as file (read_only)")
        expected = dict(direct.execute(f"use file; {query}").fetchall())
        present = {name for (name,) in direct.execute("show tables").fetchall()}
    if unlisted := present - listed:
        sys.exit(f"Superset does not list {', '.join(sorted(unlisted))}.")
    if charted != expected:
        sys.exit(f"The chart has {charted}, but the file has {expected}.")
    print(f"Its chart of deaths by year equals the file's: {sum(charted.values()):,.0f} in all.")


def main(warehouse: str) -> None:
    with tempfile.TemporaryDirectory() as home:
        settings, password = Path(home, "settings.py"), secrets.token_hex()
        settings.write_text(f"SECRET_KEY = {secrets.token_hex()!r}\nWTF_CSRF_ENABLED = False\n")
        os.environ.update(SUPERSET_HOME=home, SUPERSET_CONFIG_PATH=str(settings))
        admin = "--username admin --firstname - --lastname - --email admin@example.org"
        for command in ("db upgrade", f"fab create-admin {admin} --password {password}", "init"):
            superset = Path(sys.executable).with_name("superset")
            subprocess.run([superset, *command.split()], check=True, capture_output=True)
        check(Path(warehouse).resolve(), password)


if __name__ == "__main__":
    main(sys.argv[1])
