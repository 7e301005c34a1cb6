"""Any answer as an Altair chart. The columns say which kind of answer it is."""

import json
from typing import Any

import altair as alt
import polars as pl

from mortality.errors import MortalityError
from mortality.messages import Language
from mortality.questions import verdicts
from mortality.questions.parts import PARTS

INK, BAND, BLUE, RED, GREY = "#17202a", "#cfe2f2", "#1f6fb0", "#c23b22", "#7d8794"
WIDTH, HEIGHT, MOST_PANELS, MOST_BARS = 620, 240, 24, 120
Chart = alt.Chart | alt.LayerChart | alt.FacetChart | alt.VConcatChart
# The first that an answer has is drawn: a figure, the name of its limits, its title, and its level.
INTERVALS = [
    ("ratio", "ratio", "ratioBrief", 1),
    ("corrected_excess_deaths", "corrected_excess", "excess", 0),
    ("from_weather", "excess", "weather", 0),
    ("excess_deaths", "excess", "excess", 0),
    ("mortality_ratio", "mortality_ratio", "mortalityRatio", 1),
]


def _data(rows: pl.DataFrame) -> alt.Data:
    """Inline, so that no limit on rows applies. A day is its noon, which no time zone moves."""
    plain = rows.with_columns(
        pl.col(pl.Date).dt.strftime("%FT12:00:00"), pl.col(pl.Decimal).cast(float)
    )
    return alt.Data(values=plain.to_dicts())  # type: ignore[no-untyped-call]


def _labels(rows: pl.DataFrame, language: Language, *, with_time: bool) -> pl.Series:
    """What tells each row from the others."""

    def ages(row: dict[str, Any]) -> str:
        return f"{row['min_age']}" + ("+" if row["max_age"] is None else f"-{row['max_age']}")

    shown: dict[str, Any] = {
        "area": lambda row: row["area"],
        "area_name": lambda row: language.known(row["area_name"]),
        "sex": lambda row: language.text(f"sex.{row['sex']}"),
        "min_age": ages,
        "method": lambda row: language.text(f"method.{row['method']}"),
    }
    if with_time:
        shown |= {
            name: lambda row, name=name: str(row[name]) for name in ("first_year", "start_date")
        }
    if "area_code" in rows and rows["area_code"].n_unique() > rows["area_name"].n_unique():
        shown["area_code"] = lambda row: row["area_code"]  # of towns that share a name
    differing = [name for name in shown if name in rows and rows[name].n_unique() > 1]
    differing = differing or [name for name in ("area_name", "area") if name in rows]
    labels = [", ".join(shown[name](row) for name in differing) for row in rows.to_dicts()]
    return pl.Series("label", labels, pl.String)


def _time_axis(rows: pl.DataFrame) -> alt.X:
    days = rows.select((pl.max("start_date") - pl.min("start_date")).dt.total_days()).item()
    form = "%-d %b" if days < 100 else "%b %Y" if days < 1500 else "%Y"
    return alt.X("start_date:T", title=None, axis=alt.Axis(format=form, grid=False, tickCount=7))


def _in_panels(layers: list[alt.Chart], rows: pl.DataFrame) -> Chart:
    chart = alt.LayerChart(data=_data(rows), layer=layers)
    if (count := rows["label"].n_unique()) == 1:
        return chart.properties(width=WIDTH, height=HEIGHT)
    if count > MOST_PANELS:
        raise MortalityError(
            f"Those rows would make {count:,} charts. Choose {MOST_PANELS} at most."
        )
    panel = alt.Facet(
        "label:N", title=None, sort=rows["label"].unique(maintain_order=True).to_list()
    )
    return (
        chart.properties(width=WIDTH // 2, height=HEIGHT // 2)
        .facet(panel, columns=2)
        .resolve_scale(y="independent")
    )


def against_the_usual_range(rows: pl.DataFrame, language: Language) -> Chart:
    seen = pl.col("observed_deaths") + (pl.col("late_deaths") if "late_deaths" in rows else 0)
    prefix = "corrected_" * ("corrected_excess_lower" in rows)
    rows = rows.select(
        "start_date",
        "label",
        "expected_deaths",
        seen=seen,
        # An earlier release's answer lacks the usual range, which its interval implies.
        usual_lower=pl.col("observed_deaths") - pl.col("excess_upper"),
        usual_upper=pl.col("observed_deaths") - pl.col("excess_lower"),
        side=verdicts.side(pl.col(f"{prefix}excess_lower"), pl.col(f"{prefix}excess_upper")),
    )
    keys = "column.observed", "column.expected", "legend.usualRange", "column.outside"
    observed, expected, usual, outside = names = [language.text(key) for key in keys]
    colours = alt.Scale(domain=names, range=[INK, BLUE, BAND, RED])
    legend = alt.Legend(
        title=None, orient="top", symbolType="square", symbolOpacity=1, labelLimit=300
    )
    base = alt.Chart().encode(x=_time_axis(rows))

    def named(name: str, column: str) -> alt.Chart:
        y = alt.Y(f"{column}:Q", title=observed, scale=alt.Scale(zero=False))
        colour = alt.Color("series:N", scale=colours, legend=legend)
        return base.transform_calculate(series=json.dumps(name)).encode(y=y, color=colour)

    layers = [
        named(usual, "usual_lower").mark_area().encode(y2="usual_upper:Q"),
        named(expected, "expected_deaths").mark_line(strokeWidth=1.2),
        named(observed, "seen").mark_line(strokeWidth=1.8),
        named(outside, "seen").mark_circle(size=45, opacity=1).transform_filter("datum.side"),
    ]
    return _in_panels(layers, rows)


def with_intervals(rows: pl.DataFrame, figure: str, limits: str, title: str, level: float) -> Chart:
    """A dot and its interval for each row, which has a `label`."""
    if rows.height > MOST_BARS:
        raise MortalityError(
            f"A chart cannot show {rows.height:,} rows. Choose {MOST_BARS} at most."
        )
    lower, upper = pl.col(f"{limits}_lower"), pl.col(f"{limits}_upper")
    rows = rows.select(
        "label", value=figure, lower=lower, upper=upper, side=verdicts.side(lower, upper, level)
    )
    base = alt.Chart().encode(
        y=alt.Y("label:N", title=None, sort=None, axis=alt.Axis(labelLimit=260))
    )
    scale = alt.Scale(zero=not level)
    colour = alt.Color(
        "side:N", scale=alt.Scale(domain=[-1, 0, 1], range=[BLUE, GREY, RED]), legend=None
    )
    layers = [
        alt.Chart().mark_rule(color=GREY).encode(x=alt.datum(level)),
        base.mark_rule(strokeWidth=1.6).encode(
            x=alt.X("lower:Q", title=title, scale=scale), x2="upper:Q"
        ),
        base.mark_circle(size=80, opacity=1).encode(x="value:Q", color=colour),
    ]
    return alt.LayerChart(data=_data(rows), layer=layers).properties(
        width=WIDTH - 120, height=alt.Step(22)
    )


def _parts(rows: pl.DataFrame, language: Language) -> Chart:
    names = {part: language.text(f"column.{part}") for part in PARTS}
    parts = (
        rows.rename(names).unpivot([*names.values()], index=["start_date", "label"]).drop_nulls()
    )
    colours = alt.Scale(domain=[*names.values()], range=[RED, BLUE, "#8a4fa8", GREY])
    bars = (
        alt.Chart()
        .mark_bar()
        .encode(
            x=alt.X("yearmonthdate(start_date):O", title=None, axis=alt.Axis(labelOverlap=True)),
            y=alt.Y("value:Q", title=language.text("column.excess")),
            color=alt.Color("variable:N", title=None, scale=colours),
        )
    )
    return _in_panels([bars], parts)


def localised(chart: Chart, language: Language) -> Chart:
    months = language.text("months").split()
    days = language.text("chart.weekdays").split()
    time: dict[str, Any] = {
        "dateTime": "%c",
        "date": "%d/%m/%Y",
        "time": "%H:%M",
        "periods": ["AM", "PM"],
    }
    time |= {
        "months": months,
        "shortMonths": [x[:3] for x in months],
        "days": days,
        "shortDays": [x[:3] for x in days],
    }
    number: dict[str, Any] = {
        "decimal": language.text("csv.decimal"),
        "thousands": language.text("thousands"),
    }
    number |= {"grouping": [3], "currency": ["", ""]}
    sizes = {"labelFontSize": 12, "titleFontSize": 12, "titleFontWeight": "normal"}
    return chart.configure(
        locale={"number": number, "time": time}, axis=sizes, legend=sizes, view={"stroke": None}
    )


def plot(rows: pl.DataFrame, language: str = "en") -> Chart:
    """An answer of `Warehouse` or `Baseline` as an Altair chart, in English or Italian.

    Deaths over time are drawn with the band of the usual range, and the parts of an excess as
    bars. Any other answer gets a dot and its interval for each row. Save it with `chart.save`.

    >>> import mortality
    >>> weeks = mortality.connect().excess("2020-01-06", "2020-06-28", by="week")
    >>> [layer["mark"]["type"] for layer in plot(weeks).to_dict()["layer"]]
    ['area', 'line', 'line', 'circle']
    """
    rows, words = pl.DataFrame(rows), Language(language, "library")
    drawn = next((one for one in INTERVALS if {one[0], f"{one[1]}_lower"} <= {*rows.columns}), None)
    if rows.is_empty() or not (drawn or "from_other" in rows):
        raise MortalityError(
            "There is nothing to draw. Give the rows of an answer, such as `excess`."
        )
    series = rows.with_columns(_labels(rows, words, with_time=False))
    is_running = (
        "end_date" in rows and rows["end_date"].n_unique() > rows["start_date"].n_unique() == 1
    )
    is_series = {"excess_deaths", "start_date"} <= {*rows.columns} and "last_hot_day" not in rows
    if not drawn:
        chart = _parts(series, words)
    elif is_series and rows["start_date"].n_unique() > 2:
        chart = against_the_usual_range(_whole_steps(series), words)
    else:
        dated = rows.with_columns(start_date="end_date") if is_running else rows
        labelled = rows.with_columns(_labels(dated, words, with_time=True))
        chart = with_intervals(
            labelled, drawn[0], drawn[1], words.text(f"column.{drawn[2]}"), drawn[3]
        )
    if "stamp" in rows:
        said = words.text("stamp", day=str(rows["data_to"][0]), stamp=rows["stamp"][0])
        chart = chart.properties(
            title=alt.Title(
                said, orient="bottom", anchor="start", fontWeight="normal", fontSize=10, color=GREY
            )
        )
    return localised(chart, words)


def _whole_steps(rows: pl.DataFrame) -> pl.DataFrame:
    """A week or month that the question cuts short would look like a fall in deaths."""
    days = (pl.col("end_date") - pl.col("start_date")).dt.total_days() + 1
    return rows.filter(days >= 0.9 * days.max())
