"""A rebuild keeps what it can, and ends as a build from nothing does."""

import re
import shutil

import duckdb
from helpers.builder import FEW_DRAWS
from helpers.building import DEMO_VARS, PROJECT, Warehouse, clone

from mortality.demo import write_files

OPTIONAL = "areas periods covariates dpc-covid19-ita-regioni influenza life-expectancy temperature"
FITS = {"fit_pooled", "town_shares", "life_expectancy_bootstrap"}
NO_TESTS = "--exclude-resource-type", "test", "unit_test"
OF_THE_RUN = {"input_files", "build_info", "data_quality"}  # they name the folder and the time
# Each table, and an edit that changes it: of SQL, of a macro behind a view, and of Python.
EDITS = {
    "int_group_deaths": ("models/intermediate/int_group_deaths.sql", "sum(deaths.", "max(deaths."),
    "stored_excess_deaths_daily": ("macros/period_days.sql", "dates = 28", "dates = 1"),
    "life_table_columns": (
        "python_models/demography/life_table_columns.py",
        ".pl())",
        ".pl())[1:]",
    ),
}


def edit(file, old, new):
    assert old in file.read_text("utf-8")
    file.write_text(file.read_text("utf-8").replace(old, new), "utf-8")


def with_other_code(builder, warehouse, folder, monkeypatch):
    """Makes a few tables by edited code. None of their inputs changes from one to the next."""
    other = Warehouse(warehouse.folder, warehouse.data_dir, clone(folder))
    for file, old, new in EDITS.values():
        edit(folder / file, old, new)

    def run(*names):
        result = builder.build(other, *DEMO_VARS, "--select", *names, command="run")
        assert result.returncode == 0, result.stdout[-3000:]
        return kept(result)

    first, *others = EDITS
    assert run("int_daily_expected", "count_limits", *others) == {"count_limits"}
    assert run(first) == set()
    shutil.copytree(PROJECT / "src", folder / "src")
    edit(folder / "src/mortality/stats/count_limits.py", "0.975", "0.9")
    with monkeypatch.context() as patch:
        patch.setenv("PYTHONPATH", str(folder / "src"))
        assert run("count_limits") == set()


def kept(result):
    return set(re.findall(r"main\.(\w+) .*\[KEPT", result.stdout))


def test_a_rebuild_after_a_change_to_each_kind_of_file_a_var_and_the_code(
    builder, demo, tmp_path, monkeypatch
):
    """From altered files and code, back to the demo's. `demo` is their build from nothing."""
    whole, altered = tmp_path / "whole", tmp_path / "altered"
    whole.mkdir()
    write_files(whole)
    shutil.copytree(whole, altered)
    for name in OPTIONAL.split():
        lines = (file := altered / f"demo-{name}.csv").read_text("utf-8").splitlines(keepends=True)
        file.write_text("".join(lines[: -max(1, len(lines) // 50)]), "utf-8")
    (altered / "demo-municipalities.geojson").unlink()
    counts = ["demo-D7B2023.csv.zip", "demo-POSAS_2024_it_Comuni.csv", "demo-decessi.zip"]
    for name in counts:
        (altered / name).unlink()
    shutil.unpack_archive(whole / counts[-1], altered / "deaths")
    (deaths,) = (altered / "deaths").iterdir()
    rows = deaths.read_bytes().splitlines(keepends=True)
    deaths.write_bytes(b"".join(row for row in rows if b"098904" not in row))

    warehouse = Warehouse(tmp_path / "built", altered)
    first = builder.build(warehouse, *FEW_DRAWS, *NO_TESTS, "--select", *(f"+{x}" for x in FITS))
    assert (first.returncode, kept(first)) == (0, set())
    deaths.unlink()
    for name in counts:
        shutil.copy(whole / name, altered)
    second = builder.build(warehouse, *DEMO_VARS, *NO_TESTS)
    assert (second.returncode, kept(second) & FITS) == (0, set())
    with_other_code(builder, warehouse, tmp_path / "clone", monkeypatch)

    work = warehouse.folder / "mortality.duckdb.work"
    (work / "parameters/negative_binomial.npz").write_bytes(b"damaged")
    for file in (work / "cache/deaths").rglob("*.parquet"):
        file.write_bytes(b"damaged")
    with duckdb.connect(work / "build.duckdb") as connection:
        connection.execute("update int_deaths_weekly set deaths = 0")
    warehouse.data_dir = None
    last = builder.build(warehouse, "--vars", DEMO_VARS[1].replace("{", "{rows_in_a_block: 5000, "))
    assert last.returncode == 0, last.stdout[-3000:]
    (in_blocks,) = warehouse.folder.glob("target/run/**/stored_excess_estimates.sql")
    assert in_blocks.read_text("utf-8").count("insert into") > 2  # the demo has one block
    assert kept(last) >= FITS
    assert not kept(last) & {"fit_negative_binomial", "fit_small_area", "int_deaths_weekly"}
    assert not kept(last) & {*EDITS, "count_limits"}
    assert last.stdout.count(" PASS ") == demo.log.read_text().count(" PASS ")
    for name in set(demo.sizes()) - OF_THE_RUN:
        summed = f"select count(*), sum(hash(hash(*columns(*)))) from {name}"
        assert warehouse.row(summed) == demo.row(summed), name

    again = builder.build(warehouse, *DEMO_VARS, "--full-refresh", "--select", "town_shares")
    assert (again.returncode, kept(again)) == (0, set())
