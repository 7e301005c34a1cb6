"""A bulletin's parts, whatever kind of file it becomes."""

from dataclasses import dataclass, field
from datetime import date
from typing import Literal, NamedTuple

from mortality.messages import Language


class Figure(NamedTuple):
    """A number, which a workbook keeps as one."""

    value: float | None
    digits: int = 0
    is_signed: bool = False

    def shown(self, language: Language) -> str:
        if self.value is None:
            return "\u2013"
        return language.number(self.value, self.digits, "+" * self.is_signed).replace("-", "\u2212")


Cell = str | Figure | date


def shown(cell: Cell, language: Language) -> str:
    return cell.shown(language) if isinstance(cell, Figure) else str(cell)


class Heading(NamedTuple):
    text: str


class Paragraph(NamedTuple):
    text: str
    kind: Literal["finding", "body", "note"] = "body"


class Table(NamedTuple):
    caption: str
    headers: list[str]
    rows: list[list[Cell]]

    def is_of_figures(self, column: int) -> bool:
        return any(isinstance(row[column], Figure) for row in self.rows)


class Picture(NamedTuple):
    caption: str
    alternative: str  # what it shows, for a reader who cannot see it
    png: bytes
    share_of_width: float = 1
    behind: Table | None = None  # its figures, for a workbook


Block = Heading | Paragraph | Table | Picture


@dataclass
class Document:
    title: str
    subtitle: str
    footer: str  # the stamp, on every page
    language: Language
    blocks: list[Block] = field(default_factory=list)
