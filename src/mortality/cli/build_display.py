"""A build as a person sees it: one bar, then the summary or the error. The rest is in the log."""

import io
import re
import sys
import textwrap
import threading
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

from mortality.system.progress import Bar
from mortality.warehouse import closing

ERRORS_SHOWN = 5
# What dbt and DuckDB put around a message that is whole without them.
_WRAPPING = re.compile(r"(?s)\b(?:BuildStopped|MortalityError): (.*?)(?:\n\s*At:\n.*)?$")


def plain_message(message: str) -> str:
    if found := _WRAPPING.search(message):
        return "\n".join(line.strip() for line in found[1].strip().splitlines())
    return textwrap.dedent(re.sub(r"^(\s*(Runtime|Compilation) Error\n)+", "", message)).strip()


class Watcher(io.TextIOBase):
    """Takes dbt's events, and what the models print, and moves the bar."""

    def __init__(self, bar: Bar) -> None:
        self.bar, self.lock = bar, threading.Lock()  # dbt calls from each of its threads
        self.closing_lines: list[str] = []
        self.log: Path | None = None

    def write(self, text: str) -> int:
        from dbt_common.events.functions import fire_event
        from dbt_common.events.types import Note

        if line := text.strip().encode(errors="replace").decode():
            self.bar.describe(line)
            fire_event(Note(msg=line))
        return len(text)

    def on_event(self, event: Any) -> None:
        with self.lock:
            match event.info.name:
                case "MainReportArgs":
                    self.log = Path(event.data.args["log_path"], "dbt.log")
                case "ConcurrencyLine":
                    self.bar.expect(event.data.node_count + 1)  # publishing is the last step
                case "NodeStart":
                    node = event.data.node_info
                    is_test = node.resource_type in ("test", "unit_test")
                    self.bar.describe("Checking" if is_test else node.node_name)
                case "NodeFinished":
                    self.bar.advance()
                case "LogHookStartLine" if "on-run-end" in event.data.statement:
                    self.bar.describe("Publishing")
                case "PrintEvent":
                    self.closing_lines.append(event.data.msg.strip())


def problems(outcome: Any) -> list[str]:
    """Each different error or warning of a `dbtRunnerResult`."""
    if outcome.exception is not None:
        return [plain_message(str(outcome.exception)) or repr(outcome.exception)]
    found = []
    for result in getattr(outcome.result, "results", [outcome.result]):
        if result is not None and result.status in ("error", "fail", "warn", "runtime error"):
            message = plain_message(result.message or "")
            is_check = result.status in ("fail", "warn")
            found.append(f"check {result.node.name}: {message}" if is_check else message)
    return list(dict.fromkeys(found))


def build_with_bar(dbt_arguments: list[str]) -> int:
    """Returns the exit code that dbt would."""
    with Bar("Building").showing() as bar:
        bar.describe("Reading the project")
        watcher = Watcher(bar)
        with redirect_stdout(watcher):
            from dbt.cli.main import dbtRunner  # takes seconds to load

            # The file would follow the terminal's level, unless it is given its own.
            quiet = ["--log-level", "none", "--log-level-file", "debug", "--no-use-colors"]
            outcome = dbtRunner(callbacks=[watcher.on_event]).invoke(
                ["build", *quiet, *dbt_arguments]
            )
    if isinstance(outcome.exception, KeyboardInterrupt):
        raise outcome.exception
    found = problems(outcome)
    for message in found[:ERRORS_SHOWN]:
        print(f"mortality: {message}", file=sys.stderr)
    if found[ERRORS_SHOWN:]:
        print(f"mortality: and {len(found) - ERRORS_SHOWN} more.", file=sys.stderr)
    for line in watcher.closing_lines:
        print(line)
    if watcher.log:
        print(f"The full log is in {watcher.log}")
    closing.say_now()
    return 0 if outcome.success else 1 if outcome.exception is None else 2
