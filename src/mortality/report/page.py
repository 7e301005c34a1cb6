"""Pack the data, the charting library and the scripts into one page."""

import base64
import gzip
import json
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import vl_convert
from duckdb import DuckDBPyConnection

from mortality.report import queries

ASSETS = Path(__file__).parent / "assets"
SCRIPTS = ("common.js", "maps.js", "timelines.js", "life.js", "methods.js", "page.js")
VEGA_LITE = "6.4"
OUTLINE_GRID = (
    0.003  # degrees, about 300 m. Snapping to it thins outlines and keeps borders shared.
)


def _packed(content: Any) -> str:
    """Compressed JSON in base 64. No text of the data can end the element that holds it."""
    text = json.dumps(content, separators=(",", ":"), default=str, allow_nan=False)
    return base64.b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode()


def _split(
    connection: DuckDBPyConnection, named: Mapping[str, str], key: str
) -> dict[str, dict[str, Any]]:
    """For each value of `key`, every query's columns."""
    parts: dict[str, dict[str, Any]] = defaultdict(dict)
    for name, query in named.items():
        groups = connection.sql(query).pl().partition_by(key, as_dict=True, include_key=False)
        for (value,), rows in groups.items():
            parts[value][name] = rows.to_dict(as_series=False)
    return parts


def _steps(ring: list[list[float]]) -> list[int]:
    """A ring as its first point and the moves from there, in grid units: x, y, x, y, ..."""
    moves = np.diff(np.round(np.array(ring) / OUTLINE_GRID).astype(int), axis=0, prepend=0)
    return moves[moves.any(axis=1)].ravel().tolist()


def _outlines(geometries: Mapping[str, Any]) -> dict[str, Any]:
    shapes = {}
    for code, geometry in geometries.items():
        polygons = geometry["coordinates"]
        polygons = [polygons] if geometry["type"] == "Polygon" else polygons
        shapes[code] = [[_steps(ring) for ring in polygon] for polygon in polygons]
    return {"grid": OUTLINE_GRID, "shapes": shapes}


def _parts(connection: DuckDBPyConnection) -> dict[str, Any]:
    provinces = json.loads((ASSETS / "provinces.geojson").read_text())["features"]
    towns = connection.sql("from municipality_outlines order by all").fetchall()
    parts: dict[str, Any] = {
        "common": {
            name: connection.sql(query).pl().to_dict(as_series=False)
            for name, query in queries.COMMON.items()
        },
        "provinces": _outlines({feature["id"]: feature["geometry"] for feature in provinces}),
        "towns": _outlines({code: json.loads(geometry) for code, geometry in towns}),
    }
    for key, named in (("period_name", queries.BY_PERIOD), ("area_code", queries.BY_AREA)):
        parts |= {f"{key} {value}": part for value, part in _split(connection, named, key).items()}
    return parts


def render(connection: DuckDBPyConnection) -> str:
    packed = {name: _packed(part) for name, part in _parts(connection).items()}
    fillings = {
        "STYLE": (ASSETS / "style.css").read_text(encoding="utf-8"),
        "DATA": json.dumps(packed).replace("<", "\\u003c"),  # a period's name is the user's text
        "LIBRARY": vl_convert.javascript_bundle("window.vegaEmbed = vegaEmbed;", VEGA_LITE),
        "SCRIPTS": "\n".join((ASSETS / name).read_text(encoding="utf-8") for name in SCRIPTS),
    }
    pieces = (ASSETS / "page.html").read_text(encoding="utf-8").split("@@")
    return "".join(fillings[piece] if at % 2 else piece for at, piece in enumerate(pieces))
