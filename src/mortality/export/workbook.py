"""An answer as a workbook: its rows, and a sheet on what was asked and what each column means."""

import io
import math
from collections.abc import Mapping, Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import Any

import xlsxwriter

from mortality.errors import MortalityError
from mortality.messages import Language, Message

MOST_ROWS = 2**20 - 1
LINE_HEIGHT = 15  # points


class Workbook:
    """Text is always written as text, so that no name can be taken for a formula or a link."""

    def __init__(self) -> None:
        self._content = io.BytesIO()
        self.book = xlsxwriter.Workbook(self._content, {"in_memory": True, "remove_timezone": True})
        self._styles: dict[tuple[tuple[str, Any], ...], Any] = {}

    def style(self, **properties: Any) -> Any:
        key = tuple(sorted(properties.items()))
        return self._styles.get(key) or self._styles.setdefault(
            key, self.book.add_format(properties)
        )

    @property
    def heading(self) -> Any:
        return self.style(bold=True, bottom=1, bg_color="#E9EDF1", text_wrap=True, valign="top")

    def write(
        self, sheet: Any, row: int, column: int, value: object, number_format: str = "General"
    ) -> None:
        if isinstance(value, bool):
            sheet.write_boolean(row, column, value)
        elif isinstance(value, int | float | Decimal):
            if math.isfinite(value):
                sheet.write_number(row, column, float(value), self.style(num_format=number_format))
        elif isinstance(value, date):
            form = "yyyy-mm-dd" + " hh:mm:ss" * isinstance(value, datetime)
            sheet.write_datetime(row, column, value, self.style(num_format=form))
        elif value is not None:
            sheet.write_string(row, column, str(value))

    def write_prose(
        self, sheet: Any, row: int, words: str, columns: int, width: int, **style: Any
    ) -> None:
        """Across `columns` that hold `width` letters. A merged cell does not grow by itself."""
        wrapped = self.style(text_wrap=True, valign="top", **style)
        sheet.merge_range(row, 0, row, columns - 1, "", wrapped)
        sheet.write_string(row, 0, words, wrapped)
        size = style.get("font_size", 11) / 11
        sheet.set_row(row, LINE_HEIGHT * size * math.ceil(size * len(words) / width + 0.05) + 4)

    def finished(self) -> bytes:
        self.book.close()
        return self._content.getvalue()


def meaning(column: str, described: Mapping[str, str], language: Language) -> str:
    """From the catalogue, or else as the warehouse `described` a column of that name."""
    if said := language.if_known(f"means.{column}"):
        return said
    for end in ("lower", "upper"):
        if column.endswith(f"_{end}"):
            return language.text(f"meansOf.{end}", name=column.removesuffix(f"_{end}"))
    if column.startswith("versus_"):
        return language.text("meansOf.versus", name=column.removeprefix("versus_"))
    return described.get(column, "")


def of_answer(
    columns: Sequence[str],
    rows: Sequence[Sequence[object]],
    said: Sequence[str],
    described: Mapping[str, str],
    language: Language,
) -> bytes:
    if len(rows) > MOST_ROWS:
        raise MortalityError(Message("bad-workbook-rows", count=MOST_ROWS))
    book = Workbook()
    answer, about = (
        book.book.add_worksheet(language.text(f"sheet.{x}")) for x in ("answer", "about")
    )
    for at, name in enumerate(columns):
        answer.write_string(0, at, name, book.heading)
        widest = max((len(str(row[at])) for row in rows[:500]), default=0)
        answer.set_column(at, at, min(max(widest, len(name) + 2) + 2, 45))
    for number, row in enumerate(rows, start=1):
        for at, value in enumerate(row):
            book.write(answer, number, at, value)
    answer.freeze_panes(1, 0)
    answer.autofilter(0, 0, len(rows), len(columns) - 1)
    about.set_column(0, 0, 32)
    about.set_column(1, 1, 100, book.style(text_wrap=True))
    for number, words in enumerate(said):
        book.write_prose(about, number, words, 2, 130, bold=number == 0)
    for at, key in enumerate(("column", "meaning")):
        about.write_string(len(said) + 1, at, language.text(f"sheet.{key}"), book.heading)
    for number, name in enumerate(columns, start=len(said) + 2):
        about.write_string(number, 0, name, book.style(valign="top"))
        about.write_string(number, 1, meaning(name, described, language))
    return book.finished()
