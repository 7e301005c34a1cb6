"""Find what stands in for a missing temperature: 0, another constant, or a value carried forward.

A stretch is one or more days on which a province has the same value. Its surprise is roughly minus
the log of the chance that weather gave it: so much for each repeat, for each degree by which it
stands out from the days on both sides, and for being 0. The constants are set on ERA5-Land since
2011, at any rounding. Rows have province_code, date, temperature, file and line, and are sorted.
"""

from typing import Any

import numpy as np
import polars as pl

from mortality.messages import Message
from mortality.readers.notices import Notices
from mortality.readers.weather import checks

MOST_SURPRISE = 21  # one in a billion
PER_DEGREE = 2.1  # so a lone day may stand out by 10 °C. Real ones reach 7.2
OF_A_ZERO, OF_A_ROUNDED_ZERO = 8.5, 6.5
OF_A_KNOWN_FILLER, TIMES_TO_BE_KNOWN = 6, 3  # of a value that a province has had as one before
FEWEST_TO_SHARE = 5  # provinces, for a value that most of them have on one day to be no weather
LONGEST_STRETCH = 60  # whole degrees of a smooth seasonal curve last up to 48 days
NEAR_DAYS, NEAR_STRETCHES = 4, 8
USUAL_STEP = 0.7  # °C from day to day, for a series that does not show its own
FEWEST_FOR_A_SEASON = 5  # distinct values in a calendar month
SEASONS_WEIGHT = 0.7  # days stray further from their season than from each other
WARM_MONTHS, COLDEST_ANOMALY = (5, 6, 7, 8, 9), -14  # real ones reach -10
USUAL_ANOMALY = 12  # within this, a day beside a 0 is not the one to doubt
MOST_ROUNDS = 4
STRETCHES_NAMED = 8

PROVINCE, DAY, VALUE = pl.col("province_code"), pl.col("date"), pl.col("temperature")
DAYS, STEP = pl.col("days"), pl.col("step")


def _anomaly() -> pl.Expr:
    """Against the province's calendar month. Each value counts once, so a filler cannot sway it."""
    distinct = VALUE.unique()
    season = pl.when(distinct.len() >= FEWEST_FOR_A_SEASON).then(distinct.median())
    return VALUE - season.over(PROVINCE.rle_id() * 12 + DAY.dt.month())


def _stretches(rows: pl.DataFrame) -> pl.DataFrame:
    """Each stretch's first row, with its `days`, and its `step` from a day that is `gap` before."""
    gap = DAY.cast(pl.Int32).diff()
    return (
        rows.with_row_index("row")
        .with_columns(
            anomaly=_anomaly(),
            gap=pl.when(PROVINCE.eq(PROVINCE.shift()), gap <= NEAR_DAYS).then(gap),
        )
        .filter(pl.col("gap").is_null() | VALUE.ne(VALUE.shift()))
        .with_columns(
            days=pl.col("row").shift(-1, fill_value=rows.height) - pl.col("row"),
            step=pl.when(pl.col("gap").is_not_null()).then(VALUE.diff()),
        )
    )


def _standing_out() -> pl.Expr:
    """Degrees by which a stretch is above both sides, or below both."""
    anomaly, is_zero = pl.col("anomaly"), VALUE == 0
    rise = STEP / pl.col("gap").sqrt()
    sides = []
    for offset, jump in ((1, rise), (-1, -rise.shift(-1))):
        # A real day between fillers stands out too, but is nearer to its season than they are.
        is_real = anomaly.abs() < anomaly.shift(offset).abs()
        is_real |= (VALUE.shift(offset) == 0) & (anomaly.abs().fill_null(0) < USUAL_ANOMALY)
        sides.append(pl.when(jump.is_not_null(), is_real, ~is_zero).then(0).otherwise(jump))
    # At an end or a gap, the season speaks for the day that is lacking.
    before, after = (
        pl.coalesce(side, SEASONS_WEIGHT * anomaly, pl.when(is_zero).then(other))
        for side, other in (sides, sides[::-1])
    )
    least = pl.min_horizontal(before.abs(), after.abs())
    return pl.when(before * after > 0).then(least).otherwise(0)


def _grain() -> pl.Expr:
    """The rounding. It shows in a year's smallest steps, of which an odd value or two make four."""
    year = PROVINCE.rle_id() * 10_000 + DAY.dt.year()
    coarsest = pl.when(VALUE % 1 == 0).then(1).otherwise(5 / 9)  # a degree Fahrenheit
    return pl.min_horizontal(STEP.abs().bottom_k(5).max().over(year), coarsest)


def _pace(stretches: pl.DataFrame, at: pl.Series) -> pl.Series:
    """Degrees a day on the calmer side of the stretches that are `at` these places."""
    province, size, days = stretches.select(PROVINCE.rle_id(), STEP.abs(), DAYS).to_numpy().T
    centre, paces = at.to_numpy().astype(int)[:, None], []
    for side in (-1, 1):
        near = centre + side * np.arange(1, NEAR_STRETCHES + 1)
        far_edge = near + (side > 0)  # the step into the centre is no evidence of the weather
        is_own = (near >= 0) & (far_edge < len(days))
        is_own &= province.take(far_edge, mode="clip") == province[centre]
        pace = size.take(far_edge, mode="clip") / days.take(near, mode="clip")
        paces.append(pl.Series(str(side), np.where(is_own, pace, np.nan)))
    medians = pl.all().arr.to_list().list.eval(pl.element().drop_nans()).list.median()
    return pl.DataFrame(paces).select(pl.min_horizontal(medians).fill_null(USUAL_STEP)).to_series()


def _judged(rows: pl.DataFrame) -> pl.DataFrame:
    """The stretches that could be fillers, with their `surprise`."""
    stretches = _stretches(rows).with_columns(standing_out=_standing_out(), grain=_grain())
    is_notable = (DAYS > 2) | (pl.col("standing_out") > 3) | (VALUE == 0)
    at = stretches.select(is_notable.arg_true()).to_series()
    grains_a_day = pl.col("pace") / pl.col("grain")
    # The odds against a repeat. Coarse values repeat more than chance has it, since calm persists.
    odds = grains_a_day * (1 + 0.6 * grains_a_day).clip(upper_bound=4)
    of_zero = pl.when(pl.col("grain") < 0.4).then(OF_A_ZERO).otherwise(OF_A_ROUNDED_ZERO)
    surprise = (DAYS - 1) * odds.log1p() + PER_DEGREE * pl.col("standing_out")
    notable = stretches[at].with_columns(pace=_pace(stretches, at))
    return notable.with_columns(surprise=surprise + of_zero * (VALUE == 0))


def _filler_rows(rows: pl.DataFrame) -> pl.Series:
    """The positions of the rows in stretches that weather cannot have given."""
    is_sure = (pl.col("surprise") > MOST_SURPRISE) | (DAYS > LONGEST_STRETCH)
    is_known = is_sure.sum().over(PROVINCE, VALUE) >= TIMES_TO_BE_KNOWN
    is_likely = is_known & (pl.col("surprise") + OF_A_KNOWN_FILLER > MOST_SURPRISE)
    # A lone impossible value may be in another unit, which `temperature_checks` refuses.
    is_judged = VALUE.is_between(checks.COLDEST, checks.HOTTEST) | (DAYS > 1)
    found = _judged(rows).filter(is_sure | is_likely, is_judged)
    return (
        found.select(pl.int_ranges("row", pl.col("row") + DAYS)).to_series().explode().drop_nulls()
    )


def _with_shared_days(rows: pl.DataFrame, fillers: pl.DataFrame) -> pl.DataFrame:
    """A filler that most provinces have on one day is one even where it could pass for weather."""
    provinces = pl.len().over(DAY, VALUE)
    is_shared = (provinces >= FEWEST_TO_SHARE) & (2 * provinces > pl.len().over(DAY))
    shared = rows.join(fillers, "date", "semi").filter(is_shared)
    return pl.concat([fillers, shared.join(fillers, ["date", "temperature"], "semi")]).unique()


def _in_words(stretch: dict[str, Any]) -> str:
    values = {name: stretch[name] for name in ("first", "last", "days", "line")}
    return Message(
        "spell", province=stretch["province_code"], degrees=stretch["temperature"], **values
    )


def _warn(lost: pl.DataFrame, cause: str, notices: Notices) -> None:
    is_new = PROVINCE.ne_missing(PROVINCE.shift()) | (DAY.cast(pl.Int32).diff() > 1)
    for (file,), rows in lost.sort("file", PROVINCE, DAY).group_by("file", maintain_order=True):
        stretches = rows.group_by(is_new.cum_sum().alias("stretch"), maintain_order=True).agg(
            pl.col("province_code", "temperature", "line").first(),
            first=DAY.first(),
            last=DAY.last(),
            days=pl.len(),
        )
        stretches = stretches.sort("days", descending=True, maintain_order=True)
        spells = [*map(_in_words, stretches.head(STRETCHES_NAMED).iter_rows(named=True))]
        if (rest := stretches[STRETCHES_NAMED:]).height:
            ends = {"first": rest["first"].min(), "last": rest["last"].max()}
            provinces = rest["province_code"].n_unique()
            spells.append(Message("spells-more", count=rest.height, **ends, provinces=provinces))
        notices.add(
            "warning",
            Message(
                "temperatures-implausible", file=file, cause=cause, spells=spells, count=rows.height
            ),
        )


def without_fillers(rows: pl.DataFrame, notices: Notices) -> pl.DataFrame:
    """A carried value loses its first day too, since nothing shows that this one was measured."""
    lost, left = rows.clear(), rows
    # One filler can hide the next, so the provinces that had any are looked at again.
    for _ in range(MOST_ROUNDS):
        if left.is_empty() or (found := left[_filler_rows(left)]).is_empty():
            break
        lost = pl.concat([lost, found])
        left = left.filter(PROVINCE.is_in(found["province_code"].unique().to_list()))
        left = left.join(found, ["province_code", "date"], "anti", maintain_order="left")
    if lost.is_empty():
        return rows
    lost = _with_shared_days(rows, lost)
    _warn(lost, Message("implausibly-constant"), notices)
    return rows.join(lost, ["province_code", "date"], "anti", maintain_order="left")


def without_summer_cold(rows: pl.DataFrame, notices: Notices) -> pl.DataFrame:
    """A filler need not be constant. Only cold is judged so: record heat must never be dropped."""
    warm = rows.filter(DAY.dt.month().is_in(WARM_MONTHS))
    if warm.is_empty() or (lost := warm.filter(_anomaly() < COLDEST_ANOMALY)).is_empty():
        return rows
    _warn(lost, Message("implausibly-cold", degrees=-COLDEST_ANOMALY), notices)
    return rows.join(lost, ["province_code", "date"], "anti", maintain_order="left")
