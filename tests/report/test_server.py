"""`mortality serve`: its routes, its refusals, and a rebuild under it."""

import json
import lzma
import shutil
import socket
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import duckdb
import pytest
from helpers.building import MARKUP
from helpers.serving import Server, serving

from mortality.cli import main
from mortality.errors import MortalityError
from mortality.warehouse.following import Following

JULY = {"from": "2023-07-16", "to": "2023-07-29"}


@pytest.fixture(scope="module")
def server(demo):
    with serving(demo.file) as running:
        yield running


@pytest.mark.parametrize(
    ("route", "parameters", "call"),
    [
        ("excess", {}, "excess_for('2024-06-03', '2024-06-30')"),
        (
            "excess",
            JULY | {"area": ["Lodi", "016"], "sex": "male", "ages": "65-84", "by": ["area", "day"]},
            "excess_for('2023-07-16', '2023-07-29', area := ['098', '016'], sex := 'male',"
            " min_age := 65, max_age := 84, split_by := 'area,day')",
        ),
        (
            "excess?ages=75+",
            {"from": "16/07/2023", "to": "29/07/2023", "sex": ""},
            "excess_for('2023-07-16', '2023-07-29', min_age := 75)",
        ),
        (
            "rates",
            {"from": 2016, "to": 2018, "area": "Pavia", "by": "town"},
            "rates_for(2016, 2018, area := '018', split_by := 'town')",
        ),
        ("why", JULY | {"by": "week"}, "why_for('2023-07-16', '2023-07-29', split_by := 'week')"),
        ("outlook", {"area": "03"}, "outlook_for(area := '03')"),
    ],
)
def test_a_route_gives_the_macros_rows(server, demo, route, parameters, call):
    rows = demo.frame(f"from {call}").to_dicts()
    assert rows
    given = [
        {x: row[x] for x in rows[0]} for row in server.get(f"api/{route}", **parameters).json()
    ]
    assert given == json.loads(json.dumps(rows, default=str))


@pytest.mark.parametrize(
    ("parameters", "words", "blamed"),
    [
        ({"ages": "77+"}, "none starts at 77. Use min_age 75 or 80.", "ages"),
        ({"ages": "old"}, "ages old is not a range", "ages"),
        ({"area": "'); drop table areas; --"}, "No area in the data is named", "area"),
        ({"area": MARKUP}, MARKUP, "area"),
        ({"from": "2023-02-30"}, "from 2023-02-30 is not", "from"),
        ({"from": "2023-03-02", "to": "2023-03-01"}, "is after the last", "from"),
        ({"from": "2012-01-01"}, "The baseline starts on 2016-01-01", "from"),
        ({"sex": "x"}, "There is no sex", "sex"),
        ({"by": "hour"}, "There is no split", "by"),
        ({"by": "town,day", "from": "2016-01-01"}, "limit of 20,000 rows", "by"),
        ({"by": "province,day", "from": "2018-01-01"}, "limit of 20,000 rows", "by"),
        ({"sql": "select 1"}, "There is no parameter sql", None),
        ({"sex": ["male", "female"]}, "sex is given twice", None),
    ],
)
def test_a_bad_question_gets_400_and_the_reason(server, parameters, words, blamed):
    response = server.get("api/excess", **parameters)
    assert (response.status_code, response.json()["parameter"]) == (400, blamed)
    assert words in response.json()["message"]
    assert response.json()["italian"] not in (None, response.json()["message"])
    assert "[no-" not in response.json()["message"]


@pytest.mark.parametrize("path", ["tables/areas;", "tables/areas?1=1", "tables/life?year=x"])
def test_the_pages_tables_take_no_sql(server, path):
    assert server.get(path).status_code == 400


@pytest.mark.parametrize("path", ["", "api/excess", "tables/areas"])
def test_a_foreign_host_is_refused(server, path):
    assert server.get(path, {"Host": "example.org"}).status_code == 400
    assert server.get(path, {"Host": "localhost:1"}).status_code == 200
    assert server.address.startswith("http://127.0.0.1:")


def test_readers_follow_a_rebuild_without_an_error(demo, tmp_path):
    file, rebuilt = tmp_path / "m.duckdb", tmp_path / "next.duckdb"
    for copy in (file, rebuilt):
        shutil.copy(demo.file, copy)
    with duckdb.connect(rebuilt) as connection:
        connection.execute("update area_towns set area_name = 'Rebuilt' where area_code = '098'")
    with serving(file) as running, ThreadPoolExecutor(4) as pool:

        def ask(turn):
            if turn == 5:
                rebuilt.replace(file)
            return Server(running.address).get("api/excess", by="province", area="098").json()

        names = [rows[0]["area_name"] for rows in pool.map(ask, range(12))]
        assert (names[0], names[-1]) == ("Lodi", "Rebuilt")
        file.unlink()
        response = running.get("api/excess")
        assert (response.status_code, "no warehouse at" in response.text) == (503, True)


def test_an_idle_file_can_be_written_to(demo, tmp_path):
    file = Path(shutil.copy(demo.file, tmp_path / "m.duckdb"))
    reading = Following(file, idle_seconds=0).reading()
    with reading as (connection, _), pytest.raises(duckdb.Error, match="read-only"):
        connection.execute("delete from areas")
    duckdb.connect(file).execute("create table mine as select 1").close()
    file.write_text("no database")
    with pytest.raises(MortalityError, match="is not a warehouse"), Following(file).reading():
        pass


def test_a_busy_port_and_a_missing_warehouse_are_named(demo, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(tmp_path / "none.duckdb"))
    assert main(["serve"]) == 1
    assert f"no warehouse at {tmp_path / 'none.duckdb'}" in capsys.readouterr().err
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(demo.file))
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert main(["serve", "--port", str(port)]) == 1
    assert f"port {port} is in use" in capsys.readouterr().err


@pytest.mark.parametrize("release", ["da85021", "e3da4e8"])
def test_a_released_warehouse_is_served_and_written(release, read, tmp_path, monkeypatch):
    file, page = tmp_path / "m.duckdb", tmp_path / "report.html"
    packed = Path(__file__).parents[1] / f"releases/{release}/mortality.duckdb.xz"
    file.write_bytes(lzma.decompress(packed.read_bytes()))
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(file))
    assert main(["report", "--output", str(page)]) == 0
    with serving(file) as running:
        served, offline = read(running.address), read(page)
        for view in ("now", "explore", "heat", "atlas"):
            leads = [reader.open(view=view).text("#lead") for reader in (served, offline)]
            assert leads[0] == leads[1] and "could not be drawn" not in leads[0]
        assert "build again" in leads[0]
        served.open(view="explore", **{"from": "2020-03-01", "to": "2020-04-15"})
        assert served.count("#answer") == (release == "e3da4e8")
        assert "build again" in running.get("api/rates").json()["message"]
