"""What a build shows and keeps, run as a person at a terminal would run it."""

import json
import os
import pty
import re
import subprocess
from contextlib import suppress
from datetime import date

import duckdb
import pytest
from helpers.building import PROGRAMS, PROJECT, Warehouse, clone
from helpers.istat import days, deaths_text

from mortality.cli.build import asks_for_dbts_output
from mortality.cli.build_display import plain_message
from mortality.errors import MortalityError
from mortality.warehouse.database_files import times_saved


@pytest.fixture
def warehouse(tmp_path, builder):
    """Each test builds it in its own way, and `builder` marks them as builds."""
    (tmp_path / "data").mkdir()
    dates = days(date(2019, 1, 1), date(2020, 12, 31))
    content = deaths_text({("001901", 17, day): (1, 0) for day in dates}, [2019, 2020])
    (tmp_path / "data/Soči [red].csv").write_text(content, "utf-8")
    return Warehouse(tmp_path, tmp_path / "data")


def on_terminal(warehouse, *flags):
    """The exit code, what was drawn while it ran, and the lines that stay on the screen."""
    screen, line = pty.openpty()
    command = [PROGRAMS / "mortality", "build", *flags]
    settings = warehouse.environment | {"TERM": "xterm", "PYTHONIOENCODING": "cp1252"}
    with subprocess.Popen(
        command, cwd=warehouse.folder, env=settings, stdout=line, stderr=line
    ) as process:
        os.close(line)
        output = b""
        with suppress(OSError):  # how Linux says that the program has ended
            while chunk := os.read(screen, 2**16):
                output += chunk
    os.close(screen)
    drawn, _, left = output.decode("cp1252").rpartition("\x1b[2K")  # the bar is erased last
    return process.returncode, drawn, left.splitlines()


def test_a_terminal_gets_a_bar_and_the_summary_or_the_error_and_dbt_a_thread_for_each_worker(
    warehouse, monkeypatch
):
    monkeypatch.setenv("MORTALITY_WORKERS", "3")  # the profile has 2
    status, drawn, lines = on_terminal(warehouse)
    log = warehouse.folder / "mortality.duckdb.work/logs/dbt.log"
    assert (status, "Building" in drawn, "OK created" in drawn) == (0, True, False)
    assert lines[:-2] and not any("OK created" in line for line in lines)
    assert f"The full log is in {log}" in lines and lines[-2] == "Published mortality.duckdb"
    assert "OK created" in log.read_text("utf-8")
    results = json.loads((log.parents[1] / "target/run_results.json").read_text())["results"]
    assert len({each["thread_id"] for each in results} - {"main"}) == 3

    # After a bad row, it gets the error alone. This shares the parse of the build above.
    with next(warehouse.data_dir.iterdir()).open("a") as file:
        file.write("01,001,A,001902,1,17,0108,1,2,0,1,1,2\n")
    status, _, lines = on_terminal(warehouse, "--select", "+load_deaths")
    assert (status, len(lines)) == (1, 4), lines
    assert lines[0].startswith("mortality: Soci [red].csv, line 368: M_20 + F_20 is 3")
    assert lines[-1].startswith("Not published")


def test_a_terminal_gets_a_mistyped_flag(warehouse):
    status, _, lines = on_terminal(warehouse, "--selct", "areas")
    assert (status, "--selct" in lines[0]) == (2, True)


@pytest.mark.parametrize(
    "flags", ["--help", "-h", "-xq", "--debug", "--log-format=json", "--log-level info"]
)
def test_dbts_own_output_can_be_asked_for(flags):
    assert asks_for_dbts_output(flags.split())


def test_by_a_variable_too_but_not_by_other_flags(monkeypatch):
    flags = ["-s", "deaths_daily", "-x", "--threads", "2", "--vars", "{draws: 50}"]
    assert not asks_for_dbts_output(flags)
    monkeypatch.setenv("DBT_LOG_FORMAT", "json")
    assert asks_for_dbts_output(flags)


def test_an_error_from_publishing_loses_its_wrapping():
    def refuse() -> str:
        raise MortalityError("Close the program.")

    with duckdb.connect() as connection, pytest.raises(duckdb.Error) as caught:
        connection.create_function("refuse", refuse).sql("select refuse()").fetchall()
    assert plain_message(str(caught.value)) == "Close the program."


def test_plain_dbt_with_a_tilde_the_docs_model_and_a_table_made_by_hand(warehouse, tmp_path):
    project = clone(tmp_path / "clone")
    manual = (PROJECT / "docs/settings.md").read_text("utf-8")
    path, model = re.search(r"(?s)```sql\n-- (\S+)\n(.*?)```", manual).groups()
    (project / path).parent.mkdir(exist_ok=True)
    (project / path).write_text(model)
    with duckdb.connect(warehouse.file) as connection:
        connection.execute("create table my_notes as select 7")

    settings = warehouse.environment | {
        "HOME": str(tmp_path),
        "MORTALITY_WAREHOUSE": "~/mortality.duckdb",
        "DBT_PROJECT_DIR": str(project),
        "PYTHONIOENCODING": "cp1252",
    }
    command = [PROGRAMS / "dbt", "build"]
    result = subprocess.run(command, cwd=project, env=settings, capture_output=True)
    output = result.stdout.decode("cp1252")
    assert (result.returncode, (project / "~").exists()) == (0, False), output[-3000:]
    assert warehouse.rows("from yearly_deaths order by year") == [(2019, 365), (2020, 366)]
    (kept,) = tmp_path.glob("mortality.kept-*.duckdb")
    assert f"table my_notes. It is kept as {kept}" in output
    with duckdb.connect(kept, read_only=True) as connection:
        assert connection.sql("from my_notes").fetchall() == [(7,)]


def test_dbt_debug_passes_in_a_fresh_folder(builder, tmp_path):
    result = builder.dbt(Warehouse(tmp_path, None), "debug")
    assert (result.returncode, "All checks passed" in result.stdout) == (0, True), result.stdout


def test_a_new_file_does_not_look_edited(demo):
    assert times_saved(demo.file) == 1
