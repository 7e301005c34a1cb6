"""A bulletin as a Word document on A4, with real styles, tables and alternative text."""

import io
import re
from datetime import UTC, datetime
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor

from mortality.bulletin.document import Document, Heading, Paragraph, Picture, Table, shown
from mortality.messages import Language

PAGE, MARGIN = (210, 297), 20  # mm
WIDTH = PAGE[0] - 2 * MARGIN
BLUE, INK, SOFT = "0B3D66", "17202A", "525C68"
# Each style's size, weight, colour, and the points before and after it.
STYLES = {
    "Normal": (10, False, INK, 4, 4),
    "Title": (19, True, BLUE, 0, 4),
    "Subtitle": (13, False, SOFT, 0, 8),
    "Heading 1": (13, True, BLUE, 12, 2),
    "Caption": (9, True, INK, 6, 3),
    "Finding": (11, False, INK, 2, 6),
    "Note": (8.5, False, SOFT, 4, 3),
    "Table Text": (8.5, False, INK, 1, 1),
    "Footer": (8, False, SOFT, 0, 0),
}
STYLE_OF = {"finding": "Finding", "body": "Normal", "note": "Note"}


def _element(tag: str, **attributes: str) -> Any:
    return OxmlElement(tag, {qn(f"w:{name}"): value for name, value in attributes.items()})


def _plain(text: str) -> str:
    """XML cannot hold control characters."""
    return re.sub(r"[\x00-\x1f]", " ", text)


def _set_up(file: Any, document: Document) -> None:
    for name, (size, is_bold, colour, before, after) in STYLES.items():
        style = (
            file.styles[name]
            if name in file.styles
            else file.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        )
        for fonts in style.element.findall(f".//{qn('w:rFonts')}"):  # the theme's would win
            fonts.getparent().remove(fonts)
        font, spacing = style.font, style.paragraph_format
        font.name, font.size, font.bold, font.italic = "Arial", Pt(size), is_bold, False
        font.color.rgb = RGBColor.from_string(colour)
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1.0
    for language in file.styles.element.iter(qn("w:lang")):
        language.set(qn("w:val"), document.language.text("locale"))
    file.styles["Caption"].paragraph_format.keep_with_next = True
    (page,) = file.sections
    page.page_width, page.page_height = map(Mm, PAGE)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(MARGIN)
    footer = page.footer.paragraphs[0]
    footer.text = f"{_plain(document.footer)}  \u00b7  "
    footer._p.append(_element("w:fldSimple", instr="PAGE"))
    about = file.core_properties
    about.title, about.author, about.comments = (
        _plain(document.title)[:250],
        "",
        _plain(document.footer),
    )
    about.created = about.modified = datetime.now(UTC)


def _table(file: Any, table: Table, language: Language) -> None:
    file.add_paragraph(_plain(table.caption), "Caption")
    texts = [table.headers, *([shown(cell, language) for cell in row] for row in table.rows)]
    made = file.add_table(len(texts), len(table.headers), "Light List Accent 1")
    made.autofit = False
    # A column is as wide as its longest cell, or the longest word of its header.
    sizes = [
        4 + min(max(*map(len, header.split()), *map(len, cells)), 24)
        for header, *cells in zip(*texts, strict=True)
    ]
    for column, size in zip(made.columns, sizes, strict=True):
        column.width = Mm(WIDTH * size / sum(sizes))
    for number, (row, cells) in enumerate(zip(made.rows, texts, strict=True)):
        marks = ["w:cantSplit", *["w:tblHeader"] * (number == 0)]
        row._tr.get_or_add_trPr().extend(map(_element, marks))
        for at, (cell, text) in enumerate(zip(row.cells, cells, strict=True)):
            cell.width, (paragraph,) = made.columns[at].width, cell.paragraphs
            paragraph.style = "Table Text"
            font = paragraph.add_run(_plain(text)).font
            font.bold = number == 0
            font.color.rgb = None if number else RGBColor.from_string("FFFFFF")
            paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT if table.is_of_figures(at) else None
            paragraph.paragraph_format.keep_with_next = number < len(texts) - 1


def _picture(file: Any, picture: Picture) -> None:
    file.add_paragraph(_plain(picture.caption), "Caption")
    paragraph = file.add_paragraph()
    paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
    shape = paragraph.add_run().add_picture(
        io.BytesIO(picture.png), Mm(WIDTH * picture.share_of_width)
    )
    shape._inline.docPr.set("descr", _plain(picture.alternative))


def write(document: Document) -> bytes:
    file = docx.Document()
    _set_up(file, document)
    file.add_paragraph(_plain(document.title), "Title")
    file.add_paragraph(document.subtitle, "Subtitle")
    for block in document.blocks:
        if isinstance(block, Heading):
            file.add_heading(_plain(block.text))
        elif isinstance(block, Paragraph):
            file.add_paragraph(_plain(block.text), STYLE_OF[block.kind])
        elif isinstance(block, Table):
            _table(file, block, document.language)
        else:
            _picture(file, block)
    file.save(content := io.BytesIO())
    return content.getvalue()
