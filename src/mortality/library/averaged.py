"""What a mean of earlier years expects in the areas of a `Baseline`: the same weeks' deaths.

The warehouse does the same for days, in macros/stored/excess/by_mean.sql.
"""

import numpy as np
import polars as pl
from scipy import sparse, special

from mortality.baselines.choices import EUROSTAT_YEARS, RECENT_YEARS
from mortality.baselines.common.interface import History
from mortality.confidence import UPPER_TAIL
from mortality.errors import InputError
from mortality.stats.arrays import Flags, Floats, Integers
from mortality.stats.count_limits import prediction_limits

YEARS_OF = {"historical_mean": (2015, 2019), "eurostat": EUROSTAT_YEARS}


class Averaged:
    def __init__(self, history: History, method: str, name: str) -> None:
        self.history, self.unfit, self._years = history, dict[str, str](), YEARS_OF.get(method)
        self._count = self._years[1] - self._years[0] + 1 if self._years else RECENT_YEARS
        self.needs = (
            f"It needs the same weeks of {self._years[0]} to {self._years[1]}."
            if self._years
            else f"It needs the same weeks of {RECENT_YEARS} earlier years that are not excluded."
        )
        weeks = history.weeks.with_row_index("time")
        every_cell = np.ones(history.strata.shape, bool)
        self.is_predicted = self.has_figure(weeks.with_columns(span="time"), every_cell)
        if not (self.is_predicted & np.isfinite(history.deaths).all(axis=(1, 2))).any():
            raise InputError(name, f"{method} has no week to answer for. {self.needs}")

    def _sources(self, weeks: pl.DataFrame) -> Integers:
        """[row of `weeks`, slot]: the time of that week in each reference year, or -1."""
        known = self.history.weeks.with_row_index("source").select(
            "source", "is_excluded", "days", earlier="year", number="week"
        )
        last_weeks = known.group_by("earlier").agg(last=pl.max("number"))
        piece = "span", "year"
        pairs = (
            weeks.select(*piece, "week")
            .with_row_index("row")
            .join(last_weeks, how="cross")
            .filter(pl.col("earlier") < pl.col("year"))
            .with_columns(number=pl.min_horizontal("week", "last"))  # for a year without week 53
            .join(known, ["earlier", "number"])
        )
        is_usable = (
            pl.col("earlier").is_between(*self._years)
            if self._years
            else (~pl.col("is_excluded").any() & (pl.max("days") > 0)).over(*piece, "earlier")
        )
        slot = pl.col("earlier").rank("dense", descending=True).over(piece) - 1
        pairs = pairs.filter(is_usable).with_columns(slot=slot).filter(pl.col("slot") < self._count)
        found = np.full((weeks.height, self._count), -1)
        found[pairs["row"].to_numpy(), pairs["slot"].to_numpy()] = pairs["source"].to_numpy()
        return found

    def has_figure(self, weeks: pl.DataFrame, cells: Flags) -> Flags:
        """[area, row of `weeks`]: whether each reference year has these cells' counts."""
        sources = self._sources(weeks)
        is_counted = np.isnan(self.history.deaths[:, cells]).sum(axis=1) == 0
        return (is_counted[:, sources] & (sources >= 0)).sum(axis=-1) == self._count

    def figures(
        self,
        members: sparse.csr_array,
        chosen: Flags,
        weeks: pl.DataFrame,
        is_known: Flags,
        observed: Floats,
    ) -> tuple[Floats, Floats, Floats, Floats]:
        """Expected deaths, the fewest and the most that are usual, and no z-score."""
        firsts = np.unique(weeks["span"], return_index=True)[1]
        deaths = np.einsum("asct,gsc->agt", np.nan_to_num(self.history.deaths), chosen)
        earlier = deaths[..., self._sources(weeks)] * is_known[:, None, :, None]
        by_span = np.add.reduceat(earlier, firsts, axis=2)
        totals = (members @ by_span.reshape(len(by_span), -1)).reshape(*observed.shape, -1)
        # How often a span holds the same week: 1 up to a year's length, 4 for four years.
        times = weeks.select(pl.len().over("span", "week")).to_series().to_numpy()
        repeats = np.add.reduceat(times, firsts) / np.diff([*firsts, weeks.height])
        mean, ratio = totals.mean(axis=-1), repeats / self._count
        spread = totals.std(axis=-1, ddof=1) * np.sqrt(1 / repeats + 1 / self._count)
        margin = special.stdtrit(self._count - 1, UPPER_TAIL) * spread
        fewest, most = prediction_limits((mean / ratio).round(5), ratio)
        lower = np.maximum(np.minimum(mean - margin, fewest), 0)
        return mean, lower, np.maximum(mean + margin, most), np.full(mean.shape, np.nan)
