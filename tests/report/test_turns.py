"""The server counts a question first, keeps heavy ones apart, and stops work that nobody awaits."""

import dataclasses
import socket
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import duckdb
import pytest
import requests
import uvicorn
from helpers.serving import Server

from mortality.questions.every import QUESTIONS
from mortality.serving import api, turns
from mortality.serving.app import create_app
from mortality.warehouse.following import Following

HEAVY = {"from": "2016-01-01", "by": "day"}
ENDLESS = "select sum(range) from range(1e13::bigint)"


@pytest.fixture
def server(demo):
    """In this process, so that a test can stand in for the macro."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        running = uvicorn.Server(
            uvicorn.Config(create_app(Following(demo.file, 0)), log_config=None)
        )
        thread = threading.Thread(target=running.run, args=([listener],))
        thread.start()
        yield lambda: Server(f"http://127.0.0.1:{listener.getsockname()[1]}/")
        running.should_exit = True
        thread.join()


@pytest.fixture
def in_place_of_heavy(monkeypatch):
    """Runs in place of any question that is split by day."""

    def put(work):
        real = QUESTIONS["excess"]

        def ask(connection, question, split_by):
            return (
                work(connection)
                if "day" in (split_by or "")
                else real.ask(connection, question, split_by)
            )

        monkeypatch.setitem(QUESTIONS, "excess", dataclasses.replace(real, ask=ask))

    return put


@pytest.mark.parametrize("by", ["day", "town", "month,running"])
def test_every_year_of_the_data_is_answered(server, by):
    response = server().get("api/excess", **HEAVY | {"by": by})
    assert (response.status_code, len(response.json()) >= 40) == (200, True)


@pytest.mark.parametrize("by", ["province,day", "town,day", "day,age,sex", "area,day,age"])
def test_too_many_rows_are_refused_before_any_work(server, in_place_of_heavy, by):
    in_place_of_heavy(lambda _: pytest.fail("it was asked"))
    response = server().get("api/excess", **HEAVY | {"by": by})
    assert (response.status_code, response.json()["code"]) == (400, "past-by-limit")


def test_heavy_questions_take_turns_and_a_light_one_does_not_wait(server, in_place_of_heavy):
    started, may_end = threading.Semaphore(0), threading.Event()

    def heavy(connection):
        started.release()
        may_end.wait(60)
        return connection.sql("select 1 as one")

    in_place_of_heavy(heavy)
    with ThreadPoolExecutor(8) as pool:
        waiting = [pool.submit(server().get, "api/excess", **HEAVY) for _ in range(8)]
        assert started.acquire(timeout=60)
        light = server().get("api/excess", area="Lodi")
        has_second_started = started.acquire(blocking=False)
        may_end.set()
    assert (light.json()[0]["area_name"], has_second_started) == ("Lodi", False)
    assert [one.result().json() for one in waiting] == [[{"one": 1}]] * 8


def test_one_that_would_wait_too_long_hears_that_the_server_is_busy(
    server, in_place_of_heavy, monkeypatch
):
    started, may_end = threading.Event(), threading.Event()
    in_place_of_heavy(lambda file: (started.set(), may_end.wait(60), file.sql("select 1"))[-1])
    with ThreadPoolExecutor(1) as pool:
        pool.submit(server().get, "api/excess", **HEAVY)
        assert started.wait(60)
        monkeypatch.setattr(turns, "LONGEST_WAIT", 0.2)
        response = server().get("api/excess", **HEAVY)
        may_end.set()
    assert (response.status_code, response.json()["code"]) == (503, "server-busy")


def test_work_stops_when_its_client_leaves(server, in_place_of_heavy, monkeypatch):
    monkeypatch.setattr(api, "MOST_SECONDS", 120)
    started, stopped = threading.Event(), threading.Event()

    def endless(connection):
        started.set()
        try:
            connection.sql(ENDLESS).fetchall()
        except duckdb.InterruptException:
            stopped.set()
            raise

    in_place_of_heavy(endless)
    with socket.create_connection(
        ("127.0.0.1", requests.utils.urlparse(server().address).port)
    ) as client:
        client.sendall(b"GET /api/excess?from=2016&by=day HTTP/1.1\r\nHost: localhost\r\n\r\n")
        assert started.wait(60)
        time.sleep(3 * turns.GLANCE)
        assert not stopped.is_set()
    assert stopped.wait(60)


def test_a_slow_question_is_stopped(server, in_place_of_heavy, monkeypatch):
    monkeypatch.setattr(api, "MOST_SECONDS", 1)
    in_place_of_heavy(lambda connection: connection.sql(ENDLESS))
    response = server().get("api/excess", **HEAVY)
    assert (response.status_code, "limit of 1 seconds" in response.text) == (400, True)


def test_a_fault_of_the_servers_own_is_named(server, in_place_of_heavy):
    in_place_of_heavy(lambda connection: connection.sql("from no_such_table"))
    response = server().get("api/excess", **HEAVY)
    assert (response.status_code, "no_such_table" in response.json()["message"]) == (500, True)
