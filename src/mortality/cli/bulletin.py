"""Write a finished bulletin for an area and period, for Word, a browser or Excel."""

import argparse
from pathlib import Path

from mortality.bulletin import KINDS
from mortality.errors import MortalityError
from mortality.messages import LANGUAGES, Language, Message
from mortality.questions import caveats
from mortality.questions.given import AREA, Given
from mortality.system import paths
from mortality.system.files import replacing
from mortality.warehouse import published


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--area", action="append", metavar=AREA.metavar, help=AREA.help)
    parser.add_argument(
        "--period",
        help="such as 2026-06, 2025, summer_2025 or FROM..TO; by default the last whole month",
    )
    parser.add_argument("--language", choices=LANGUAGES, default="en", help="of all the words")
    parser.add_argument(
        "--output",
        type=paths.expanded,
        default=Path("bulletin.docx"),
        metavar="FILE",
        help="its ending says which kind: .docx, .html or .xlsx",
    )


def run(options: argparse.Namespace) -> None:
    if (kind := options.output.suffix[1:].lower()) not in KINDS:
        endings = [f".{name}" for name in KINDS]
        raise MortalityError(Message("bad-output", file=str(options.output), choices=endings))
    from mortality.bulletin.contents import written  # brings in the libraries that draw and write

    given, language = Given(vars(options)), Language(options.language)
    with published.reading() as connection, published.refusing():
        content = written(connection, given, language, kind)
        notes = [*caveats.namesakes(connection, given.areas(), language)]
        notes += [language.text("sentence.synthetic")] * published.is_demo(connection)
    with replacing(options.output) as draft:
        draft.write_bytes(content)
    print(language.text("bulletin.wrote", file=str(options.output)), *notes, sep="\n")
