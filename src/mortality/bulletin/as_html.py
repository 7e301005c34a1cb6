"""A bulletin as one HTML file, which prints on A4."""

from base64 import b64encode
from html import escape

from mortality.bulletin.document import Block, Document, Heading, Paragraph, Table, shown
from mortality.messages import Language

STYLE = """
@page { size: A4; margin: 18mm 20mm; @bottom-right { content: counter(page); font: 8pt Arial } }
body { font: 10pt/1.4 Arial, sans-serif; color: #17202a; background: #fff;
  max-width: 170mm; margin: 0 auto; padding: 1em; overflow-wrap: anywhere }
h1 { font-size: 19pt; line-height: 1.15; margin: 0; color: #0b3d66 }
h2 { font-size: 13pt; margin: 1.2em 0 .3em; color: #0b3d66; break-after: avoid }
.subtitle { font-size: 13pt; color: #525c68; margin: .2em 0 1em }
.finding { font-size: 11pt }
.note { font-size: 9pt; color: #525c68 }
figure, table { margin: .6em 0; break-inside: avoid }
figcaption, caption { font-size: 9.5pt; font-weight: 600; text-align: left; padding-bottom: .3em }
img { display: block; margin: 0 auto }
table { border-collapse: collapse; width: 100%; font-size: 9pt; overflow-wrap: normal }
th, td { padding: 2px 6px; border-bottom: 1px solid #dde2e7; text-align: left }
thead th { border-bottom-color: #17202a; vertical-align: bottom }
tbody th { font-weight: 400; min-width: 8.5em }
@media print { td { white-space: nowrap } }
.figure { text-align: right }
@media screen { .wide { overflow-x: auto } }
@media print { body { padding: 0 } }
"""


def _table(table: Table, language: Language) -> str:
    def cell(column: int, text: str, scope: str | None) -> str:
        kind = ' class="figure"' * table.is_of_figures(column)
        tag, opening = ("th", f'th scope="{scope}"') if scope else ("td", "td")
        return f"<{opening}{kind}>{escape(text)}</{tag}>"

    head = "".join(cell(at, text, "col") for at, text in enumerate(table.headers))
    rows = (
        "".join(cell(at, shown(x, language), None if at else "row") for at, x in enumerate(row))
        for row in table.rows
    )
    body = "\n".join(f"<tr>{row}</tr>" for row in rows)
    return (
        f'<div class="wide" tabindex="0"><table><caption>{escape(table.caption)}</caption>\n'
        f"<thead><tr>{head}</tr></thead>\n<tbody>{body}</tbody></table></div>"
    )


def _block(block: Block, language: Language) -> str:
    if isinstance(block, Heading):
        return f"<h2>{escape(block.text)}</h2>"
    if isinstance(block, Paragraph):
        return f'<p class="{block.kind}">{escape(block.text)}</p>'
    if isinstance(block, Table):
        return _table(block, language)
    return (
        f"<figure><figcaption>{escape(block.caption)}</figcaption>"
        f'<img alt="{escape(block.alternative)}" style="width: {block.share_of_width:.0%}" '
        f'src="data:image/png;base64,{b64encode(block.png).decode()}"></figure>'
    )


def write(document: Document) -> bytes:
    title, subtitle = escape(document.title), escape(document.subtitle)
    blocks = "\n".join(_block(block, document.language) for block in document.blocks)
    return f"""<!doctype html>
<html lang="{document.language.code}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}. {subtitle}</title>
<style>{STYLE}</style>
</head>
<body>
<main>
<h1>{title}</h1>
<p class="subtitle">{subtitle}</p>
{blocks}
</main>
</body>
</html>
""".encode()
