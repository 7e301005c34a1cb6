"""A warehouse in a folder of its own: run commands on it, and query it."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest

PROJECT = Path(__file__).parents[2]
SHARED_DATA = PROJECT.parent / "shared" / "data"
MARKUP = """</script><img src=x onerror="document.title='run'">@@DATA@@'"\\"""
OLD_DUCKDB = ["run", "--no-project", "--isolated", "--with", "duckdb==1.1.3", "python"]  # for uv
PROGRAMS = Path(sys.executable).parent


def missing(reason):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def clone(folder):
    """A copy of the dbt project, to add models to."""
    for part in ("analyses", "macros", "models", "python_models", "seeds", "tests/reconciliation"):
        shutil.copytree(PROJECT / part, folder / part)
    shutil.copy(PROJECT / "dbt_project.yml", folder)
    return folder


DEMO_VARS = "--vars", "{backtest: true, backtest_designs: [forecast]}"


class Warehouse:
    def __init__(self, folder, data_dir, project=PROJECT):
        folder.mkdir(parents=True, exist_ok=True)
        self.folder, self.data_dir, self.project = folder, data_dir, project
        self.file, self.log = folder / "mortality.duckdb", folder / "output.txt"

    @property
    def environment(self):
        settings = {
            "MORTALITY_DATA_DIR": self.data_dir or "",
            # Relative, since dbt parses the project again for another path.
            "MORTALITY_WAREHOUSE": os.path.relpath(self.file, self.folder),
            "DBT_PROJECT_DIR": self.project,
            "DBT_PROFILES_DIR": PROJECT,
            "DBT_TARGET_PATH": self.folder / "target",
            "DBT_LOG_PATH": self.folder / "logs",
            "DBT_USE_COLORS": "false",
            "PYTHONUNBUFFERED": "1",
        }
        if self.data_dir:  # dbt's unit tests read no data, so the demo's run of them is enough
            settings["DBT_EXCLUDE_RESOURCE_TYPES"] = "unit_test"
        return os.environ | {name: str(value) for name, value in settings.items()}

    def start(self, program, *arguments, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, **options}
        command = [PROGRAMS / program, *map(str, arguments)]
        return subprocess.Popen(
            command, cwd=self.folder, env=self.environment, text=True, **options
        )

    def run(self, program, *arguments, **options):
        with self.start(program, *arguments, **options) as process:
            output, errors = process.communicate()
        return subprocess.CompletedProcess(process.args, process.returncode, output, errors)

    def manifest(self):
        return json.loads((self.folder / "target/manifest.json").read_text())

    def connect(self):
        return duckdb.connect(self.file, read_only=True)

    def tables(self):
        """Views too."""
        return [name for (name,) in self.rows("show tables")]

    def sizes(self):
        """The rows of each table and view that the guide lists."""
        names = [name for (name,) in self.rows("select table_name from table_guide")]
        counts = (f"select '{name}', count(*) from {name}" for name in names)
        return dict(self.rows(" union all ".join(counts)))

    def frame(self, query):
        with self.connect() as connection:
            return connection.sql(query).pl()

    def rows(self, query):
        with self.connect() as connection:
            return connection.sql(query).fetchall()

    def row(self, query):
        (row,) = self.rows(query)
        return row

    def value(self, query):
        (value,) = self.row(query)
        return value

    def estimate(self, method, period, area="IT", sex="all", age_group="all"):
        rows = self.frame(
            f"""from excess_estimates where method = '{method}' and period_name = '{period}'
            and area_code = '{area}' and sex = '{sex}' and age_group = '{age_group}'"""
        )
        return rows.row(0, named=True) if rows.height else None

    def notices(self):
        return "\n".join(message for (message,) in self.rows("select message from data_quality"))
