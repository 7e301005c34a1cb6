"""Things the user should know that do not stop the build. They end in `data_quality`."""

from dataclasses import dataclass, field
from typing import Literal

import polars as pl


@dataclass
class Notices:
    subject: str
    rows: list[tuple[str, str, str]] = field(default_factory=list)

    def add(self, severity: Literal["info", "warning"], message: str) -> None:
        self.rows.append((severity, self.subject, message))

    def frame(self) -> pl.DataFrame:
        schema = dict.fromkeys(("severity", "subject", "message"), pl.String)
        return pl.DataFrame(self.rows, schema=schema, orient="row")
