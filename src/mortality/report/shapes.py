"""An answer's rows as the page draws them: rounded, and with each verdict worked out.

A served page gets these for each question that it asks, and the offline file holds them.
"""

from collections.abc import Callable
from itertools import product

import numpy as np
import polars as pl
from duckdb import DuckDBPyRelation

from mortality.confidence import Z
from mortality.messages import LANGUAGES, Language
from mortality.questions import baselines, verdicts
from mortality.questions.parts import PARTS, adding_up
from mortality.report.packing import shrink_estimates
from mortality.report.queries import FIGURES, LEVELS, REASONS
from mortality.report.query_parts import rounded

AGE_GROUP = """case
    when max_age is null then if(min_age = 0, 'all', min_age || '+')
    when max_age = 0 then '0' else min_age || '-' || max_age end"""


def _z_near_the_edge(rows: pl.DataFrame) -> pl.Series:
    """The tables of periods have no z-score, which matters only where a limit is close to zero."""
    from mortality.stats.counts import z_score  # scipy is slow to load

    nearest = pl.min_horizontal(pl.col("lower", "upper").abs())
    is_near = (nearest < 2 + (pl.col("upper") - pl.col("lower")) / 10) & (pl.col("expected") > 0)
    near = rows.with_row_index().filter(is_near, pl.col("expected_upper").is_not_null())
    shock = pl.col("expected") * (pl.col("expected_upper") / pl.col("expected")).log() / Z
    counts = near.select(
        pl.col("observed") + pl.col("late"),
        "expected",
        variance=pl.col("expected") + shock**2 + pl.col("late_sd") ** 2,
    )
    scores = np.full(rows.height, np.nan)
    scores[near["index"].to_numpy()] = z_score(*counts.to_numpy().T)
    return pl.Series("z", scores, nan_to_null=True)


def estimates(rows: pl.DataFrame) -> pl.DataFrame:
    """From the columns of `FIGURES`. Those that sentences are made of have `IN_WORDS` too."""
    side = verdicts.side(pl.col("lower"), pl.col("upper"))
    if "expected_upper" in rows:
        rows = rows.with_columns(_z_near_the_edge(rows)).drop("expected_upper", "late_sd")
    if "z" in rows:
        edge = pl.when(verdicts.is_at_edge(side, pl.col("z"))).then("z")
        in_tenths = (10 * edge).round(mode="half_away_from_zero") / 10
        rows = rows.with_columns(edge_z=in_tenths.cast(pl.Decimal(18, 1))).drop("z")
    if "registered_lower" in rows:
        registered_side = verdicts.side(pl.col("registered_lower"), pl.col("registered_upper"))
        digits = verdicts.digits_for(pl.col("expected"))
        sides = side.fill_null(0), registered_side.fill_null(0)
        is_late = verdicts.mentions_late(pl.col("late"), digits, *sides)
        registered = pl.when(is_late).then(pl.col("observed") - pl.col("expected"))
        rows = rows.with_columns(registered=registered).drop("registered_lower", "registered_upper")
    return shrink_estimates(rows.with_columns(side=side))


def excess_figures(rows: DuckDBPyRelation, *more: str) -> pl.DataFrame:
    """Of `excess_for`, ready for `estimates`."""
    z = "corrected_z_score" if "corrected_z_score" in rows.columns else "z_score"
    names = "area_level, area_code, start_date, end_date, days"
    limits = "excess_lower as registered_lower, excess_upper as registered_upper"
    return rows.project(", ".join([names, *more, f"{z} as z", FIGURES, limits])).pl()


def with_agreement(rows: pl.DataFrame) -> pl.DataFrame:
    """Where several baselines answer, the first row of each answer says how they compare."""
    if rows["method"].n_unique() < 2:
        return rows
    keys = [
        x for x in ("area_code", "area_name", "start_date", "end_date", "age_group") if x in rows
    ]
    names = {"excess": "corrected_excess_deaths", "expected": "expected_deaths"}
    names |= {end: f"corrected_excess_{end}" for end in ("lower", "upper")}
    words = {"agreement": baselines.side_by_side, "sign": baselines.on_the_sign}
    said: dict[str, list[str | None]] = {
        f"{name}_{code}": [None] * rows.height for name in words for code in LANGUAGES
    }
    turn = pl.int_range(pl.len()).over(*keys, "method")  # tells the sexes apart
    for part in (
        rows.rename(names).with_columns(turn=turn).with_row_index().partition_by(*keys, "turn")
    ):
        for (name, say), code in product(words.items(), LANGUAGES):
            said[f"{name}_{code}"][part["index"][0]] = say(part.to_dicts(), Language(code))
    return rows.with_columns(pl.DataFrame(said, dict.fromkeys(said, pl.String)))


def excess(rows: DuckDBPyRelation) -> pl.DataFrame:
    gaps = "has_all_municipalities" if "has_all_municipalities" in rows.columns else "true"
    before_late = rounded(
        4, excess_lower="excess_lower", excess_upper="excess_upper", registered_percent="p_score"
    )
    more = f"area_name, {AGE_GROUP} as age_group, {gaps} as has_all_municipalities", before_late
    if "method" not in rows.columns:  # of an earlier release
        return estimates(excess_figures(rows, *more))
    return estimates(with_agreement(excess_figures(rows, *more, "method")))


def parts(rows: pl.DataFrame, digits: int | None = None) -> pl.DataFrame:
    """From the columns of `REASONS`. Without `digits`, each row gets those of its sentence."""
    each = verdicts.digits_for(pl.col("expected")) if digits is None else pl.lit(digits)
    rows = rows.with_columns(digits=each).drop("expected")
    whole = [adding_up(row, row["excess"], row["digits"]) for row in rows.iter_rows(named=True)]
    found = pl.DataFrame(whole, dict.fromkeys(PARTS, pl.Float64))
    found = found.with_columns(excess=pl.sum_horizontal(PARTS))
    scale = 2 if digits is None else digits
    return rows.with_columns(found.select(pl.all().round(scale).cast(pl.Decimal(18, scale))))


def why(rows: DuckDBPyRelation) -> pl.DataFrame:
    return parts(rows.project(f"area_code, provinces, is_whole_provinces, {REASONS}").pl())


def levels(rows: pl.DataFrame) -> pl.DataFrame:
    """From the columns of `LEVELS`. A ratio's verdict comes from its limits before rounding."""
    for name in ("plain", "smoothed"):
        limits = f"exact_{name}_lower", f"exact_{name}_upper"
        side = verdicts.side(pl.col(limits[0]), pl.col(limits[1]), 1)
        rows = rows.with_columns(side.alias(f"{name}_side")).drop(limits)
    return rows


def rates(rows: DuckDBPyRelation) -> pl.DataFrame:
    return levels(rows.project(f"{LEVELS}, null::double::decimal(18, 2) as above_region").pl())


def outlook(rows: DuckDBPyRelation) -> pl.DataFrame:
    figures = {"expected": "expected_deaths", "weather": "from_weather"}
    figures |= {"lower": "excess_lower", "upper": "excess_upper", "from_heat": "from_heat"}
    names = "area_code, start_date, end_date, days, past_years, is_partial as lacks_days"
    if "past_summers" in rows.columns:
        errors = {name: name for name in ("past_error", "past_error_of_baseline")}
        names += f", past_summers, {rounded(2, **errors)}"
    found = rows.project(f"{names}, {rounded(4, **figures, from_cold='from_cold')}").pl()
    return found.with_columns(digits=verdicts.digits_for(pl.col("expected").cast(pl.Float64)))


OF_QUESTION: dict[str, Callable[[DuckDBPyRelation], pl.DataFrame]] = {
    shape.__name__: shape for shape in (excess, rates, why, outlook)
}
