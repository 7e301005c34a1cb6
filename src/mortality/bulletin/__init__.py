"""A finished bulletin for an area and period: the questions' answers, and nothing else.

`contents` asks them and gives a `document`, which `as_docx`, `as_html` and `as_xlsx` write out.
"""

KINDS = {
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "html": "text/html",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
