"""Whatever happens to a build, the last good file stays, and the next build needs no cleaning."""

import hashlib
import resource
import signal
from datetime import date

import pytest
from helpers.building import Warehouse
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


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("publishing") / "l'età \"d'oro\" [1]"
    (folder / "data").mkdir(parents=True)
    warehouse = Warehouse(folder, folder / "data")
    write_deaths(warehouse, 1)
    assert warehouse.build().returncode == 0, warehouse.log.read_text()
    return warehouse


def test_a_partial_build_does_not_publish_or_parse_again(built):
    write_deaths(built, 2)
    before = checksum(built)
    assert "Reading decessi.csv" in built.build("--select", "+load_deaths").stdout
    again = built.build("--select", "+load_deaths")
    assert "Reading decessi.csv" not in again.stdout
    assert "Not published" in again.stdout
    assert (again.returncode, checksum(built)) == (0, before)


def test_bad_input_gives_one_short_message(built):
    write_deaths(built, 1)
    with (built.data_dir / "decessi.csv").open("a") as file:
        file.write("01,001,A,001902,1,17,0108,1,2,0,1,1,2\n")
    before = checksum(built)
    result = built.build()
    assert "decessi.csv, line 368: M_20 + F_20 is 3 but T_20 is 2." in result.stdout
    assert "Traceback" not in result.stdout
    assert (result.returncode, checksum(built)) == (1, before)


def test_kills_and_rivals_leave_the_last_good_file_and_a_reader_blocks_nothing(built):
    before, old_total = checksum(built), built.value(TOTAL)
    new_total = write_deaths(built, 3)
    for stage in (
        "Reading decessi.csv",
        "main.deaths_weekly",
        "START hook: mortality.on-run-end.0",
    ):
        with built.start("dbt", "build") as process:
            wait_for(process, stage)
            process.kill()
        assert checksum(built) == before

    (built.folder / "mortality.duckdb.work/build.duckdb").write_bytes(b"half a file")
    with built.connect() as reader, built.start("dbt", "build") as process:
        wait_for(process, "main.load_files")
        process.send_signal(signal.SIGSTOP)  # so that it is still running when the rival starts
        rival = built.build("--target-path", built.folder / "rival")
        process.send_signal(signal.SIGCONT)
        process.communicate()
        assert reader.sql(TOTAL).fetchall() == [(old_total,)]
    assert rival.returncode != 0
    assert "Another build is writing" in rival.stdout
    assert (process.returncode, built.value(TOTAL)) == (0, new_total)


def test_a_bad_var_is_named(built):
    result = built.build("--vars", "{draws: 3}")
    assert result.returncode != 0
    assert "The var draws is 3. It must be a whole number from 40" in result.stdout


def test_a_full_disk_leaves_the_last_good_file(built):
    def no_room():  # writes past this size fail, as they do on a full disk
        resource.setrlimit(resource.RLIMIT_FSIZE, (4 * 2**20,) * 2)

    before, total = checksum(built), write_deaths(built, 4)
    assert built.build("--log-level-file", "none", preexec_fn=no_room).returncode != 0
    assert "File too large" in built.log.read_text()
    assert checksum(built) == before
    assert built.build().returncode == 0
    assert built.value(TOTAL) == total
