"""Say how far the work has come: by one bar on a terminal, and by plain lines elsewhere."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

SECONDS_BETWEEN_REPORTS = 2


def is_terminal() -> bool:
    return sys.stdout.isatty() and os.environ.get("TERM") not in ("dumb", "unknown")


class Bar:
    """Counts steps, and names the one at hand. It draws nothing unless output is a terminal."""

    shown: "Bar | None" = None

    def __init__(self, title: str, steps: int | None = None) -> None:
        from rich import console, progress, table  # slow to load, and most commands have no bar

        detail = table.Column(no_wrap=True, overflow="ellipsis", ratio=1)
        self._display = progress.Progress(
            progress.TextColumn(title),
            progress.BarColumn(bar_width=24),
            progress.TaskProgressColumn(),
            progress.TimeElapsedColumn(),
            # File names are the user's text, so they are never read as markup.
            progress.TextColumn("{task.description}", markup=False, table_column=detail),
            console=console.Console(file=sys.stdout, soft_wrap=True, highlight=False),
            transient=True,
            expand=True,
            refresh_per_second=4,
            redirect_stderr=sys.stderr.isatty(),
        )
        self._task = self._display.add_task("", total=steps)
        self._done = 0

    @contextmanager
    def showing(self) -> Iterator["Bar"]:
        if not is_terminal():
            yield self
            return
        with self._display:
            Bar.shown = self
            try:
                yield self
            finally:
                Bar.shown = None

    def expect(self, steps: int) -> None:
        self._display.update(self._task, total=steps)

    def describe(self, text: str, share_of_step: float = 0) -> None:
        printable = "".join(filter(str.isprintable, text))
        self._display.update(
            self._task, description=printable, completed=self._done + share_of_step
        )

    def advance(self) -> None:
        self._done += 1
        self._display.update(self._task, completed=self._done)


class Progress:
    """Call it with each further number of bytes."""

    def __init__(self, label: str, total: int | None, done: int = 0) -> None:
        self.label, self.total, self.done, self.reported_at = label, total, done, time.monotonic()

    def _line(self) -> str:
        total = f" of {self.total / 1e6:,.0f}" if self.total else ""
        return f"{self.label}: {self.done / 1e6:,.0f}{total} MB"

    def __call__(self, size: int) -> None:
        self.done += size
        if bar := Bar.shown:
            bar.describe(self._line(), min(self.done / self.total, 1) if self.total else 0)
        elif time.monotonic() - self.reported_at > SECONDS_BETWEEN_REPORTS:
            self.reported_at = time.monotonic()
            print(f"  {self._line()}", flush=True)
