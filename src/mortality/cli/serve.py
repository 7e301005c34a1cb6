"""Open the report on this machine, where it answers for any dates, places and ages."""

import argparse
import errno
import socket

from mortality.errors import MortalityError
from mortality.messages import LANGUAGES, Message
from mortality.system import machine, paths
from mortality.warehouse import published
from mortality.warehouse.following import Following

LOOPBACK = "127.0.0.1"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=int, default=8000, help="0 takes any that is free")
    parser.add_argument(
        "--language", choices=LANGUAGES, default=LANGUAGES[0], help="that the report opens in"
    )


def _listen(port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise MortalityError(Message("port-invalid", port=str(port)))
    try:
        listener = socket.create_server((LOOPBACK, port))
    except OSError as error:
        cause = "taken" if error.errno == errno.EADDRINUSE else "other"
        raise MortalityError(Message("port-closed", port=str(port), cause=cause)) from None
    # Or each small answer on a kept connection waits 40 ms for the browser's acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def run(options: argparse.Namespace) -> None:
    warehouse = Following(
        paths.warehouse_file(),
        threads=machine.workers(),
        memory_limit=machine.memory_limit(
            times=2
        ),  # for a heavy question, and light ones beside it
        temp_directory="",  # nothing is written, not even to spill
    )
    with warehouse.reading() as (connection, _):
        is_demo = published.is_demo(connection)
    with _listen(options.port) as listener:
        import uvicorn  # only this command pays for these

        from mortality.serving.app import create_app

        config = uvicorn.Config(create_app(warehouse, options.language), log_level="warning")
        address = f"http://{LOOPBACK}:{listener.getsockname()[1]}/"
        print(f"Serving {warehouse.file} at {address}", "Ctrl-C stops it.", sep="\n", flush=True)
        if is_demo:
            print(published.SYNTHETIC_NOTE, flush=True)
        uvicorn.Server(config).run([listener])
