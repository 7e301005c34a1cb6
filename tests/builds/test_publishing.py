"""Whatever happens to a build, the last good file stays, and the next build needs no cleaning."""

import hashlib
import re
import resource
import shutil
import signal
from datetime import date
from functools import partial

import duckdb
import pytest
import yaml
from helpers.builder import LEAN
from helpers.building import PROJECT, Warehouse
from helpers.istat import days, deaths_text

TOTAL = "select sum(deaths) from deaths_daily"


def write_deaths(warehouse, a_day):
    dates = days(date(2019, 1, 1), date(2020, 12, 31))
    content = deaths_text({("001901", 17, day): (a_day, 0) for day in dates}, [2019, 2020])
    (warehouse.data_dir / "decessi.csv").write_text(content)
    return a_day * len(dates)


def checksum(warehouse):
    return hashlib.sha256(warehouse.file.read_bytes()).hexdigest()


def wait_for(process, text):
    assert any(text in line for line in process.stdout), f"the build never printed {text!r}"


def last_line(result):
    return result.stdout.splitlines()[-1]


def no_room():
    """Writes past this size fail, as they do on a full disk."""
    resource.setrlimit(resource.RLIMIT_FSIZE, (4 * 2**20,) * 2)


@pytest.fixture(scope="module")
def built(builder, tmp_path_factory):
    folder = tmp_path_factory.mktemp("publishing") / "l'età \"d'oro\" [1]"
    (folder / "data").mkdir(parents=True)
    warehouse = Warehouse(folder, folder / "data")
    write_deaths(warehouse, 1)
    assert builder.build_alone(warehouse).returncode == 0, warehouse.log.read_text()
    return warehouse


@pytest.fixture
def build(builder, built):
    return partial(builder.build_alone, built)


def test_a_partial_build_does_not_publish_or_parse_again(built, build):
    write_deaths(built, 2)
    before = checksum(built)
    assert "Reading decessi.csv" in build("--select", "+load_deaths").stdout
    again = build("--select", "+load_deaths")
    assert "Reading decessi.csv" not in again.stdout
    assert "Not published" in again.stdout
    assert (again.returncode, checksum(built)) == (0, before)


def test_bad_input_gives_one_short_message(built, build):
    write_deaths(built, 1)
    with (built.data_dir / "decessi.csv").open("a") as file:
        file.write("01,001,A,001902,1,17,0108,1,2,0,1,1,2\n")
    before = checksum(built)
    result = build()
    assert "decessi.csv, line 368: M_20 + F_20 is 3 but T_20 is 2." in result.stdout
    assert "Traceback" not in result.stdout
    assert (result.returncode, checksum(built)) == (1, before)


def test_after_every_mishap_the_last_good_file_stays_and_one_build_recovers(
    built, build, monkeypatch
):
    """A broken working file, kills, a full disk, and then a rival and a reader."""
    monkeypatch.setenv("MORTALITY_WORKERS", "1")
    before, old_total = checksum(built), built.value(TOTAL)
    new_total = write_deaths(built, 3)
    (built.folder / "mortality.duckdb.work/build.duckdb").write_bytes(b"half a file")
    for stage in (
        "Reading decessi.csv",
        "main.int_deaths_weekly",
        "START hook: mortality.on-run-end.0",
    ):
        with built.start("dbt", "build", *LEAN) as process:
            wait_for(process, stage)
            process.kill()
        assert checksum(built) == before

    full = built.run("dbt", "build", *LEAN, preexec_fn=no_room)
    said = re.search(r"(build|next)\.duckdb[.a-z]*\W[^\n]*File too large", full.stdout)
    assert (full.returncode != 0, bool(said)) == (True, True), full.stdout
    assert re.fullmatch("Not published: .* The published file is as it was.", last_line(full))
    assert checksum(built) == before

    shutil.copytree(built.folder / "target", built.folder / "rival")  # so that it need not parse
    with built.connect() as reader, built.start("dbt", "build", *LEAN) as process:
        wait_for(process, "main.load_deaths")
        process.send_signal(signal.SIGSTOP)  # so that it is still running when the rival starts
        rival = build("--target-path", built.folder / "rival")
        process.send_signal(signal.SIGCONT)
        process.communicate()
        assert reader.sql(TOTAL).fetchall() == [(old_total,)]
    assert rival.returncode != 0
    assert "Another build is writing" in rival.stdout
    assert (process.returncode, built.value(TOTAL)) == (0, new_total)


def test_another_target_writes_only_its_own_files(built, build):
    profile = yaml.safe_load((PROJECT / "profiles.yml").read_text("utf-8"))
    outputs = profile["mortality"]["outputs"]
    outputs["dev"] = outputs["local"] | {"path": "dev/dev.duckdb"}
    (built.folder / "dev").mkdir()
    (built.folder / "dev/profiles.yml").write_text(yaml.safe_dump(profile))

    def main_files():
        files = [built.file, *built.folder.glob("mortality.duckdb.work/**/*")]
        return {file: file.stat().st_mtime_ns for file in files}

    before, total = main_files(), write_deaths(built, 5)
    result = build("--profiles-dir", "dev", "--target", "dev")
    assert (result.returncode, main_files()) == (0, before), result.stdout[-3000:]
    assert last_line(result) == "Not published: this target's tables are in its own file."
    with duckdb.connect(built.folder / "dev/dev.duckdb", read_only=True) as connection:
        assert connection.sql(TOTAL).fetchall() == [(total,)]


def test_a_bad_var_is_named(build):
    result = build("--vars", "{draws: 3}")
    assert result.returncode != 0
    assert "The var draws is 3. It must be a whole number from 40" in result.stdout
