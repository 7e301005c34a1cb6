"""Things the user should know that do not stop the build. They end in `data_quality`."""

from dataclasses import dataclass, field
from typing import Literal

import polars as pl

Severity = Literal["info", "warning"]


@dataclass
class Notices:
    subject: str
    rows: list[tuple[str, str, str]] = field(default_factory=list)

    def add(self, severity: Severity, message: str) -> None:
        self.rows.append((severity, self.subject, message))

    def frame(self) -> pl.DataFrame:
        schema = dict.fromkeys(("severity", "subject", "message"), pl.String)
        return pl.DataFrame(self.rows, schema=schema, orient="row")
