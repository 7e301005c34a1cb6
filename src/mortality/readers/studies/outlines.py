"""Read municipal outlines, in the GeoJSON of Openpolis's geojson-italy."""

import json
import re
from collections.abc import Iterable
from typing import Any

import numpy as np
import polars as pl

from mortality.errors import InputError
from mortality.messages import Message
from mortality.readers.formats import text
from mortality.readers.formats.archives import Source
from mortality.readers.notices import Notices

SCHEMA = dict.fromkeys(("municipality_code", "municipality_name", "geometry"), pl.String)
DECIMALS = 4  # of a degree: about 10 m


def is_start(head: str) -> bool:
    return head.lstrip().startswith("{") and bool(re.search('"(FeatureCollection|features)"', head))


def _ring(points: Any) -> list[list[float]]:
    ring = np.array(points, dtype=float)[:, :2]
    if not (np.abs(ring) <= [180, 90]).all():
        raise ValueError("its coordinates are not degrees of longitude and latitude")
    return ring.round(DECIMALS).tolist()


def _row(feature: dict[str, Any]) -> tuple[str, str | None, str] | None:
    properties, geometry = feature.get("properties") or {}, feature.get("geometry")
    code = properties.get("com_istat_code") or properties.get("com_istat_code_num")
    if code is None or geometry is None:
        return None
    polygons = {"Polygon": [geometry["coordinates"]], "MultiPolygon": geometry["coordinates"]}
    rings = [[_ring(ring) for ring in polygon] for polygon in polygons[geometry["type"]]]
    outline = json.dumps({"type": "MultiPolygon", "coordinates": rings}, separators=(",", ":"))
    if not re.fullmatch(r"0*[1-9][0-9]{3,5}(\.0+)?", str(code).strip()):
        raise ValueError(f"{str(code)[:40]!r} is no municipality's code")
    if (name := properties.get("name")) is not None:
        name = str(name).encode(errors="replace").decode()  # JSON allows half a surrogate pair
    return f"{int(float(code)):06}", name, outline


def read_outlines(sources: Iterable[Source], notices: Notices) -> pl.DataFrame:
    """Each town once. Of several outlines, as from a regional and a national file, the first."""
    rows: list[tuple[str, str | None, str]] = []
    for source in sources:
        try:
            features = list(json.loads(text.whole_text(source))["features"])
        except json.JSONDecodeError as error:
            cause = f"it is not valid JSON ({error.msg}). Download the file again."
            raise InputError(source.name, cause, line=error.lineno) from None
        except (KeyError, TypeError, ValueError, RecursionError):
            raise InputError(source.name, "it has no list of features. Remove it.") from None
        found = []
        for number, feature in enumerate(features, start=1):
            try:
                found.append(_row(feature))
            except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as error:
                cause = f"feature {number:,} is no town's outline ({error}). Download it again."
                raise InputError(source.name, cause) from None
        if not any(found):
            notices.add("info", Message("outlines-without-codes", file=source.name))
        rows += filter(None, found)
    frame = pl.DataFrame(rows, SCHEMA, orient="row")
    return frame.unique("municipality_code", keep="first", maintain_order=True)
