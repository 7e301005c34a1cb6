"""Put the data, the texts, the charting library and the scripts into one page."""

import base64
import html
import json
import re
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

import vl_convert
from duckdb import DuckDBPyConnection

from mortality.errors import MortalityError
from mortality.messages.catalogue import for_scripts
from mortality.report import LANGUAGES
from mortality.report.contents import contents, live_contents
from mortality.report.packing import pack_text

ASSETS = Path(__file__).parent / "assets"
THREADS = 3  # one query's packing overlaps the next one's reading; more would only take memory


def _read(name: str) -> str:
    return (ASSETS / name).read_text(encoding="utf-8")


@cache
def _library() -> str:
    return pack_text(vl_convert.javascript_bundle("window.vegaEmbed = vegaEmbed;"))


def _licences() -> str:
    """The bundle has no notices of its own. Its paragraphs are unwrapped, to fit any screen."""
    return re.sub(r"(?<=.)\n(?=.)", " ", _read("licences.txt"))


def _modules() -> str:
    """An import map that holds each script, so that they are modules with no bundler."""
    imports = {}
    for file in sorted((ASSETS / "scripts").rglob("*.js")):
        name = f"report/{file.relative_to(ASSETS / 'scripts').as_posix()}"
        source = file.read_bytes() + f"\n//# sourceURL={name}".encode()  # its name in errors
        imports[name] = f"data:text/javascript;base64,{base64.b64encode(source).decode()}"
    return json.dumps({"imports": imports})


def _assemble(data: str, library: str, language: str, stamp: str = "") -> str:
    texts = json.dumps({code: for_scripts(code) for code in LANGUAGES})
    fillings = {
        "LANGUAGE": language,
        "CONNECT": "'self'" if stamp else "'none'",
        "BUILD": stamp,
        "STYLE": _read("style.css"),
        # Without "<", no text can end the element that holds it.
        "DATA": data.replace("<", "\\u003c"),
        "TEXTS": texts.replace("<", "\\u003c"),
        "LIBRARY": library,
        "LICENCES": html.escape(_licences()),
        "MODULES": _modules(),
    }
    pieces = _read("page.html").split("@@")
    return "".join(fillings[piece] if at % 2 else piece for at, piece in enumerate(pieces))


def render(connection: DuckDBPyConnection, language: str = "en") -> str:
    """The page, which opens in `language` unless its address names another."""
    if language not in LANGUAGES:
        raise MortalityError(
            f"the report has no language {language}. Use {' or '.join(LANGUAGES)}."
        )
    pool = ThreadPoolExecutor(THREADS)
    try:
        library = pool.submit(_library)
        return _assemble(contents(connection, pool), library.result(), language)
    finally:
        pool.shutdown(cancel_futures=True)  # an error or Ctrl-C need not wait for the other queries


def render_live(connection: DuckDBPyConnection, language: str, stamp: str) -> str:
    """The same page for a server, which it asks for each table as it needs it."""
    return _assemble(live_contents(connection), _library(), language, stamp)
