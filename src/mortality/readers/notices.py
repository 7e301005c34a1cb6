"""Things the user should know that do not stop the build. They end in `data_quality`."""

from dataclasses import dataclass, field
from typing import Literal

import polars as pl

from mortality.messages import Message

Severity = Literal["info", "warning"]
COLUMNS = "severity", "subject", "message", "code", "message_values"


@dataclass
class Notices:
    subject: str
    rows: list[tuple[str, str, str]] = field(default_factory=list)

    def add(self, severity: Severity, message: str) -> None:
        self.rows.append((severity, self.subject, message))

    def frame(self) -> pl.DataFrame:
        return self.coded().drop("code", "message_values")

    def coded(self) -> pl.DataFrame:
        """With each message's code, and its values as JSON."""
        messages = (Message.of(message) for *_, message in self.rows)
        rows = [
            (severity, subject, str(message), message.code, message.values_as_json())
            for (severity, subject, _), message in zip(self.rows, messages, strict=True)
        ]
        return pl.DataFrame(rows, dict.fromkeys(COLUMNS, pl.String), orient="row")
