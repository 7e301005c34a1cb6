"""The outlines of provinces and towns, as frames of steps on a grid."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl
from duckdb import DuckDBPyConnection

PROVINCES = Path(__file__).parent / "assets" / "provinces.geojson"
GRID = 0.003  # degrees, about 300 m. Snapping to it thins outlines and keeps borders shared.


def _points(geometries: Mapping[str, Any]) -> pl.DataFrame:
    """One row per point. Rings are numbered through all the areas; x and y are in grid units."""
    codes, rings = [], []
    for code, geometry in geometries.items():
        polygons = geometry["coordinates"]
        for polygon in [polygons] if geometry["type"] == "Polygon" else polygons:
            for ring in polygon:
                points = np.round(np.array(ring)[:, :2] / GRID).astype(np.int64)
                rings.append(points[np.diff(points, axis=0, prepend=0).any(axis=1)])
                codes.append(code)
    numbers = np.repeat(np.arange(len(rings)), [len(ring) for ring in rings])
    x, y = np.concatenate([np.empty((0, 2), np.int64), *rings]).T
    area_codes = pl.Series(codes, dtype=pl.String).gather(numbers)
    return pl.DataFrame({"area_code": area_codes, "ring": numbers, "x": x, "y": y})


def provinces() -> pl.DataFrame:
    features = json.loads(PROVINCES.read_text(encoding="utf-8"))["features"]
    return _points({feature["id"]: feature["geometry"] for feature in features})


def towns(connection: DuckDBPyConnection) -> pl.DataFrame:
    rows = connection.sql(
        "select municipality_code, geometry from municipality_outlines order by municipality_code"
    ).fetchall()
    return _points({code: json.loads(geometry) for code, geometry in rows})
