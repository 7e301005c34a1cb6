"""A build's summary, which would otherwise lie above dbt's own closing lines."""

import atexit

_held: list[str] = []


def say_last(text: str) -> None:
    _held[:] = [text]


def forget() -> None:
    _held.clear()


@atexit.register
def say_now() -> None:
    while _held:
        print(f"\n{_held.pop()}", flush=True)
