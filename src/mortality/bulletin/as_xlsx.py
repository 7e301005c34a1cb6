"""A bulletin as a workbook: the whole of it on one sheet, and the chart's weeks on another."""

import io
import math
import struct
from typing import Any

from mortality.bulletin.document import Document, Figure, Heading, Paragraph, Picture, Table
from mortality.export.workbook import Workbook

COLUMNS, LETTERS, PIXELS, ROW_PIXELS = 9, 125, 860, 20  # of the sheet's width, and a row's height
STYLE_OF: dict[str, dict[str, Any]] = {
    "finding": {"bold": True, "font_size": 12},
    "body": {},
    "note": {"font_size": 10, "font_color": "#525C68"},
}


def _sheet(book: Workbook, name: str) -> Any:
    sheet = book.book.add_worksheet(name)
    sheet.set_column(0, 0, 28)
    sheet.set_column(1, COLUMNS - 1, 12)
    sheet.hide_gridlines(2)
    sheet.set_paper(9)  # A4
    sheet.fit_to_pages(1, 0)
    return sheet


def _table(book: Workbook, sheet: Any, row: int, table: Table) -> int:
    book.write_prose(sheet, row, table.caption, COLUMNS, LETTERS, bold=True)
    for at, header in enumerate(table.headers):
        sheet.write_string(row + 1, at, header, book.heading)
    for number, cells in enumerate(table.rows, start=row + 2):
        for at, cell in enumerate(cells):
            if not isinstance(cell, Figure):
                book.write(sheet, number, at, cell)
                continue
            form = "#,##0" + ("." + "0" * cell.digits) * bool(cell.digits)
            book.write(
                sheet, number, at, cell.value, f"+{form};-{form};0" if cell.is_signed else form
            )
    return row + len(table.rows) + 3


def _picture(book: Workbook, sheet: Any, row: int, picture: Picture) -> int:
    book.write_prose(sheet, row, picture.caption, COLUMNS, LETTERS, bold=True)
    width, height = struct.unpack(">II", picture.png[16:24])
    scale = PIXELS * picture.share_of_width / width
    options = {"image_data": io.BytesIO(picture.png), "description": picture.alternative}
    sheet.insert_image(
        row + 1, 0, "chart.png", options | dict.fromkeys(("x_scale", "y_scale"), scale * 0.75)
    )
    return row + 2 + math.ceil(height * scale / ROW_PIXELS)


def write(document: Document) -> bytes:
    book, language = Workbook(), document.language
    sheet, row = _sheet(book, language.text("sheet.bulletin")), 3
    book.book.set_properties({"title": document.title, "comments": document.footer})
    book.write_prose(sheet, 0, document.title, COLUMNS, LETTERS, bold=True, font_size=18)
    book.write_prose(sheet, 1, f"{document.subtitle}. {document.footer}", COLUMNS, LETTERS)
    for block in document.blocks:
        if isinstance(block, Heading):
            book.write_prose(sheet, row + 1, block.text, COLUMNS, LETTERS, bold=True, font_size=14)
            row += 2
        elif isinstance(block, Paragraph):
            book.write_prose(sheet, row, block.text, COLUMNS, LETTERS, **STYLE_OF[block.kind])
            row += 1
        elif isinstance(block, Table):
            row = _table(book, sheet, row, block)
        else:
            row = _picture(book, sheet, row, block)
            if block.behind:
                _table(book, _sheet(book, language.text("sheet.weeks")), 0, block.behind)
    return book.finished()
