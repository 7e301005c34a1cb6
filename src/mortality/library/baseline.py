"""`pooled` on any country's weekly deaths."""

import warnings
from collections.abc import Iterable
from datetime import date

import numpy as np
import polars as pl

from mortality.baselines import pooled
from mortality.baselines.common.interface import History, TooLittleData
from mortality.baselines.pooled import factors
from mortality.baselines.pooled.totals import Expectation
from mortality.baselines.pooled.years import FEWEST_YEARS, MOST_YEARS, fit_years
from mortality.errors import InputError, MortalityError
from mortality.library import parts
from mortality.library.arguments import Names, splits_in
from mortality.library.frames import Frame, week_name
from mortality.library.history import Period, history_of
from mortality.stats import counts
from mortality.stats.arrays import Flags, Floats, axis, long
from mortality.stats.weeks import WEEKS

PANDEMIC = (("2020-03-01", "2022-12-31"),)
FEWEST_WEEKS = round((FEWEST_YEARS - 0.5) * WEEKS)  # which leaves room for holes
NEEDS = f"{FEWEST_YEARS} earlier years that are not excluded"


def _has_history(history: History) -> Flags:
    """[area, time]: whether enough of the area's earlier weeks can be learnt from."""
    year = history.calendar.year
    is_usable = (
        np.isfinite(history.deaths).all(axis=(1, 2)) & ~history.weeks["is_excluded"].to_numpy()
    )
    if history.population is not None:
        is_usable &= np.isfinite(history.population.sum(axis=(0, 1, 2)))[year]
    weeks = is_usable.astype(int) @ (year[:, None] == np.unique(year))  # [area, year]
    found = np.zeros(weeks.shape, bool)
    for target in np.unique(year):
        learnt = np.flatnonzero(weeks[:, :target].any(axis=0))[-MOST_YEARS:]
        found[:, target] = weeks[:, learnt].sum(axis=1) >= FEWEST_WEEKS
    return found[:, year]


def _too_short(history: History, area: int) -> str:
    weeks = history.weeks.filter(np.isfinite(history.deaths[area]).any(axis=(0, 1)))["week_start"]
    name = list(history.units)[area]
    return (
        f"the history{f' of area {name}' * (name != 'all')} is too short: it has {len(weeks):,} "
        f"weeks, from {week_name(weeks[0])} to {week_name(weeks[-1])}. To predict a year it needs "
        f"{NEEDS}"
        f"{', and their population and its own' * (history.population is not None)}."
    )


class Baseline:
    """Expected deaths for every year that has enough years before it. `fit` gives one."""

    def __init__(self, history: History) -> None:
        self._history = history
        self._is_predicted = _has_history(history)
        try:
            units, fits = fit_years(history, pooled.plan(history.weeks))
        except TooLittleData:
            raise InputError("deaths", _too_short(history, 0)) from None
        self._is_predicted &= history.weeks["year"].is_in([one.year for one in fits]).to_numpy()
        has_figures = (self._is_predicted & np.isfinite(history.deaths).all(axis=(1, 2))).any(
            axis=1
        )
        if not has_figures.any():
            raise InputError("deaths", _too_short(history, 0))
        for area in np.flatnonzero(~has_figures).tolist():
            warnings.warn(f"deaths: {_too_short(history, area)} It gets no figures.", stacklevel=3)
        for failed in (one for one in fits if not one.mean.converged):
            warnings.warn(
                f"The fit of {failed.year} did not converge. Do not rely on it.", stacklevel=3
            )
        self._factors = factors.of_units(history, units, fits)

    def __repr__(self) -> str:
        sexes, classes = self._history.strata.shape
        weeks = self._weeks(list(range(len(self._history.units))))
        return (
            f"<Baseline from {week_name(weeks[0])} to {week_name(weeks[-1])}: "
            f"areas {len(self._history.units)}, sexes {sexes}, age classes {classes}>"
        )

    def _weeks(self, areas: list[int]) -> pl.Series:
        has_figure = self._is_predicted[areas] & np.isfinite(self._history.deaths[areas]).any(
            axis=(1, 2)
        )
        return self._history.weeks.filter(has_figure.sum(axis=0) > 0)["week_start"]

    def excess(
        self,
        start: str | date | None = None,
        end: str | date | None = None,
        area: Names = None,
        sex: str = "all",
        min_age: int = 0,
        max_age: int | None = None,
        by: Names = None,
    ) -> pl.DataFrame:
        """Observed against expected deaths over whole ISO weeks, with a 95% interval.

        `start` and `end` are weeks such as "2019-W01", or dates in them; by default, all that have
        a baseline. `area` is one or a list, and by default all together. `by` takes area; week or
        year; sex; and age.

        An area's week counts only if it has a baseline and every count that is asked for. Any other
        is left out of observed and expected deaths alike, and its row is not `is_complete`. A row
        with nothing left has null figures.

        >>> mondays = pl.date_range(date(2012, 1, 2), date(2019, 12, 23), "1w", eager=True)
        >>> areas = pl.DataFrame({"area": ["Coast", "Hills"], "deaths": [100, 40]})
        >>> baseline = fit(areas.join(mondays.to_frame("week"), how="cross"))
        >>> baseline.excess("2019-W01", "2019-W52", by="area").select("area", "weeks").rows()
        [('Coast', 52), ('Hills', 52)]
        """
        history, splits = self._history, splits_in(by)
        parts.check_splits(splits)
        places, members = parts.places(list(history.units), area, splits)
        people, chosen = parts.people(history.strata, sex, min_age, max_age, splits)
        areas = np.flatnonzero(members.any(axis=0)).tolist()
        for one in areas if area is not None else ():
            if self._weeks([one]).is_empty():
                raise InputError("deaths", _too_short(history, one))
        weeks = parts.weeks(history.weeks, self._weeks(areas), start, end, splits)
        times = weeks["time"].to_numpy()
        deaths = history.deaths[..., times]
        is_known = (
            np.isfinite(deaths[:, chosen.any(axis=0)]).all(axis=1) & self._is_predicted[:, times]
        )
        is_known &= members.sum(axis=0)[:, None] > 0
        if not is_known.any():
            raise MortalityError("deaths has none of those weeks there, or they have no baseline.")
        in_span = np.eye(weeks["span"].n_unique())[weeks["span"].to_numpy()]  # [week, span]
        counted = np.einsum("asct,gsc->agt", np.nan_to_num(deaths), chosen) * is_known[:, None]
        mean, variance = self._expected(members, chosen, weeks, is_known)
        rows = long(
            [places, people, parts.spans(weeks, splits)],
            weeks=((members @ is_known > 0) @ in_span)[:, None].astype(int),
            is_complete=((members.astype(int) @ ~is_known) @ in_span == 0)[:, None],
            **_figures(np.einsum("pa,agt->pgt", members, counted) @ in_span, mean, mean + variance),
        )
        return _finished(rows, is_whole=bool((counted % 1 == 0).all()))

    def _expected(
        self, members: Flags, chosen: Flags, weeks: pl.DataFrame, is_known: Flags
    ) -> tuple[Floats, Floats]:
        """Weeks with the same areas known are one of `Expectation`'s segments."""
        codes = np.array(list(self._history.units))
        _, first, like = np.unique(is_known, axis=1, return_index=True, return_inverse=True)
        segments = weeks["week_start"].gather(first)
        gaps = long(
            [axis("municipality_code", codes), segments.to_frame("start_date")],
            is_known=is_known[:, first],
        )
        gaps = gaps.filter(~pl.col("is_known")).with_columns(end_date="start_date")
        spans = weeks.with_columns(days=7.0, segment=segments.gather(like)).filter(
            is_known.sum(axis=0) > 0
        )
        kept, number = np.unique(spans["span"], return_inverse=True)
        place, member = np.nonzero(members)
        expectation = Expectation(
            self._factors, pl.DataFrame({"place": place, "unit_code": codes[member]}), gaps
        )
        found = np.zeros((2, len(members), len(chosen), weeks["span"].n_unique()))
        found[..., kept] = expectation.totals(chosen.astype(float), spans.with_columns(span=number))
        return found[0], found[1]


def _figures(observed: Floats, mean: Floats, variance: Floats) -> dict[str, Floats]:
    limits = counts.intervals(mean, variance - mean)
    safe = np.maximum(mean, 1e-12)
    return {
        "observed_deaths": observed,
        "expected_deaths": mean,
        "excess_deaths": observed - mean,
        "excess_lower": observed - limits["predicted_upper"],
        "excess_upper": observed - limits["predicted_lower"],
        "p_score": 100 * (observed - mean) / safe,
        "z_score": counts.z_score(observed, safe, np.maximum(variance, safe)),
    }


def _finished(rows: pl.DataFrame, *, is_whole: bool) -> pl.DataFrame:
    figures = rows.columns[rows.columns.index("observed_deaths") :]
    return rows.with_columns(
        *(pl.when(pl.col("weeks") > 0).then(name).alias(name) for name in figures),
        method=pl.lit(pooled.METHOD),
    ).cast({"observed_deaths": pl.Int64 if is_whole else pl.Float64})


def fit(
    deaths: Frame, population: Frame | None = None, exclude: Iterable[Period] | None = PANDEMIC
) -> Baseline:
    """Fit the warehouse's `pooled` baseline, which predicts each year from up to ten before it.

    `deaths` is a polars, pandas or Arrow frame with `week` ("2019-W01", or a date in it) and
    `deaths`. It may have `area`, `sex` and `age_from`, in any classes, of which the last is open. A
    row that is missing or null is unknown, and never zero.

    `population` has `year`, `population` on 1 January, and the same keys. Without it, each area's
    trend stands in for its growth and ageing.

    `exclude` lists the first and last day of periods that must not be learnt from. They still get
    figures. Give `[]` to learn from the pandemic too.

    >>> mondays = pl.date_range(date(2012, 1, 2), date(2019, 12, 23), "1w", eager=True)
    >>> baseline = fit(pl.DataFrame({"week": mondays, "deaths": 100}))
    >>> baseline
    <Baseline from 2017-W01 to 2019-W52: areas 1, sexes 1, age classes 1>
    >>> round(baseline.excess("2019-W01", "2019-W10")["expected_deaths"].item())
    1000
    """
    return Baseline(history_of(deaths, population, exclude))
