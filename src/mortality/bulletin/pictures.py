"""The bulletin's weekly chart and its map, as images."""

import json
from typing import Any

import altair as alt
import numpy as np
import polars as pl
import vl_convert
from duckdb import DuckDBPyConnection

from mortality.library import plotting
from mortality.messages import Language
from mortality.report.outlines import PROVINCES

SHADES = {"above": "#df6a3e", "within": "#ecedec", "below": "#8dbadf"}
STEPS, STEP_SHADES = [-10, -3, 3, 10], ["#8dbadf", "#d3e3f0", "#ecedec", "#f9c9a5", "#df6a3e"]
MAP_SIZE = 420, 300


def as_png(chart: plotting.Chart, language: Language) -> bytes:
    specification = plotting.localised(chart, language).to_dict(validate=False)
    return vl_convert.vegalite_to_png(specification, scale=2.5, allowed_base_urls=[])


def weekly(weeks: pl.DataFrame, first: Any, last: Any, language: Language) -> bytes:
    """With the days from `first` to `last` shaded. A week stands at its Thursday."""
    rows = weeks.with_columns(pl.col("start_date") + pl.duration(days=3), label=pl.lit(""))
    chart = plotting.against_the_usual_range(rows, language)
    period = alt.Data(values=[{"first": f"{first}T00:00:00", "last": f"{last}T23:59:59"}])  # type: ignore[no-untyped-call]
    shade = alt.Chart(period).mark_rect(color="#f9efd2").encode(x="first:T", x2="last:T")
    assert isinstance(chart, alt.LayerChart)
    chart.layer = [shade, *chart.layer]
    return as_png(chart.properties(height=200), language)


def outlines(connection: DuckDBPyConnection, level: str, codes: list[str]) -> dict[str, Any]:
    if level == "province":
        features = json.loads(PROVINCES.read_text("utf-8"))["features"]
        return {one["id"]: one["geometry"] for one in features if one["id"] in codes}
    query = (
        "select municipality_code, geometry from municipality_outlines where municipality_code in ?"
    )
    return {
        code: json.loads(shape) for code, shape in connection.execute(query, [codes]).fetchall()
    }


def _flattened(geometry: dict[str, Any], squeeze: float) -> dict[str, Any]:
    """On a plane, where the direction in which a ring runs does not matter."""
    polygons = (
        [geometry["coordinates"]] if geometry["type"] == "Polygon" else geometry["coordinates"]
    )
    rings = [
        [(np.array(ring)[:, :2] * [squeeze, 1]).round(4).tolist() for ring in one]
        for one in polygons
    ]
    return {"type": "MultiPolygon", "coordinates": rings}


def area_map(rows: list[dict[str, Any]], shapes: dict[str, Any], language: Language) -> bytes:
    """Provinces by their excess in percent. Towns by their verdict, as theirs is mostly noise."""
    features = [
        {"type": "Feature", "geometry": _flattened(shapes[row["area_code"]], 0.74)}
        | {
            "percent": row["corrected_p_score"],
            "verdict": language.text(f"verdict.{row['verdict']}"),
        }
        for row in rows
        if row["area_code"] in shapes
    ]
    if rows[0]["area_level"] == "province":
        scale = alt.Scale(type="threshold", domain=STEPS, range=STEP_SHADES)
        colour = alt.Color("percent:Q", scale=scale, title=language.text("column.percent"))
    else:
        names = [language.text(f"verdict.{verdict}") for verdict in SHADES]
        scale = alt.Scale(domain=names, range=[*SHADES.values()])
        colour = alt.Color("verdict:N", scale=scale, title=None)
    chart = alt.Chart(alt.Data(values=features), width=MAP_SIZE[0], height=MAP_SIZE[1])  # type: ignore[no-untyped-call]
    drawn = chart.mark_geoshape(stroke="#76818d", strokeWidth=0.4).encode(color=colour)
    return as_png(drawn.project("identity", reflectY=True), language)
