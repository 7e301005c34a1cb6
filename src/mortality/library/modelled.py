"""What `pooled` or `pre_pandemic` expects in the areas of a `Baseline`."""

from datetime import date

import numpy as np
import polars as pl
from scipy import sparse

from mortality.baselines import pooled
from mortality.baselines.common.interface import History, TooLittleData
from mortality.baselines.pooled import factors, holes, pre_pandemic
from mortality.baselines.pooled.totals import Expectation
from mortality.baselines.pooled.years import FEWEST_YEARS, MOST_YEARS, fit_years
from mortality.errors import InputError
from mortality.library.frames import some, week_name
from mortality.library.history import only
from mortality.readers.notices import Notices
from mortality.stats import counts
from mortality.stats.arrays import Flags, Floats
from mortality.stats.weeks import WEEKS

EVENT_START = date(2020, 3, 1)
FEWEST_WEEKS = round((FEWEST_YEARS - 0.5) * WEEKS)  # which leaves room for holes
NEEDS = f"{FEWEST_YEARS} earlier years that are not excluded"


def _has_history(history: History, unseen_from: date) -> Flags:
    """[area, time]: whether enough of the area's earlier weeks can be learnt from."""
    year = history.calendar.year
    is_usable = (
        np.isfinite(history.deaths).all(axis=(1, 2)) & ~history.weeks["is_excluded"].to_numpy()
    )
    is_usable &= (history.weeks["end_date"] < unseen_from).to_numpy()
    if history.population is not None:
        is_usable &= np.isfinite(history.population.sum(axis=(0, 1, 2)))[year]
    weeks = is_usable.astype(int) @ (year[:, None] == np.unique(year))  # [area, year]
    found = np.zeros(weeks.shape, bool)
    for target in np.unique(year):
        learnt = np.flatnonzero(weeks[:, :target].any(axis=0))[-MOST_YEARS:]
        found[:, target] = weeks[:, learnt].sum(axis=1) >= FEWEST_WEEKS
    return found[:, year]


def _too_short(history: History, area: int, name: str) -> str:
    weeks = history.weeks.filter(np.isfinite(history.deaths[area]).any(axis=(0, 1)))["week_start"]
    dates = f", from {week_name(weeks[0])} to {week_name(weeks[-1])}" if len(weeks) else ""
    return (
        f"the history{f' of area {name}' * (name != 'all')} is too short: it has {len(weeks):,} "
        f"weeks{dates}. To predict a year it needs {NEEDS}"
        f"{', and their population and its own' * (history.population is not None)}."
    )


class Modelled:
    """`history` has the areas that can be fitted, and `unfit` says why the others cannot."""

    needs = "A year needs five earlier ones, and its population if any was given."

    def __init__(self, history: History, method: str, name: str, notices: Notices) -> None:
        unseen_from = date.max if method == pooled.METHOD else EVENT_START
        # An area that gets no figures must not move the others.
        names = list(history.units)
        is_usable = _has_history(history, unseen_from)
        is_usable &= np.isfinite(history.deaths).all(axis=(1, 2))
        before = "" if method == pooled.METHOD else f" For {method} they end in {EVENT_START.year}."
        self.unfit = {
            names[at]: _too_short(history, at, names[at]) + before
            for at in np.flatnonzero(~is_usable.any(axis=1)).tolist()
        }
        try:
            if len(self.unfit) == len(names):
                raise TooLittleData
            self.history = only(history, np.flatnonzero(is_usable.any(axis=1)).tolist())
            units, fits = fit_years(self.history, pooled.plan(self.history.weeks))
        except TooLittleData:
            raise InputError(name, _too_short(history, 0, names[0]) + before) from None
        if method != pooled.METHOD:
            fits, later = pre_pandemic.fits_of(self.history, units, fits, EVENT_START)
            fits += [later] if later else []
        if self.unfit:
            cause = next(iter(self.unfit.values()))
            notices.add("warning", f"{name}: {cause} No figures for {some([*self.unfit])}.")
        is_fitted = np.isin(np.arange(history.weeks.height), np.hstack([x.weeks for x in fits]))
        self.is_predicted = _has_history(self.history, unseen_from) & is_fitted
        for year in (one.year for one in fits if not one.mean.converged):
            notices.add("warning", f"The fit of {year} did not converge. Do not rely on it.")
        self.factors = factors.of_units(self.history, units, fits)

    def has_figure(self, weeks: pl.DataFrame, cells: Flags) -> Flags:
        """[area, row of `weeks`]"""
        return self.is_predicted[:, weeks["time"].fill_null(0).to_numpy()]

    def figures(
        self,
        members: sparse.csr_array,
        chosen: Flags,
        weeks: pl.DataFrame,
        is_known: Flags,
        observed: Floats,
    ) -> tuple[Floats, Floats, Floats, Floats]:
        """Expected deaths, the fewest and the most that are usual, and the z-score."""
        has_figure = is_known.sum(axis=0) > 0
        kept, span = np.unique(weeks["span"].filter(has_figure), return_inverse=True)
        spans = weeks.filter(has_figure).with_columns(days=7.0, span=span)
        place, member = members.nonzero()
        fitted, place = np.unique(place, return_inverse=True)
        codes = np.array(list(self.history.units))[member]
        expectation = Expectation(self.factors, pl.DataFrame({"place": place, "unit_code": codes}))
        found = np.zeros((2, *observed.shape))
        found[np.ix_(np.arange(2), fitted, np.arange(len(chosen)), kept)] = holes.totals(
            expectation, chosen.astype(float), spans, is_known[:, has_figure]
        )
        mean, limits, safe = found[0], counts.intervals(*found), np.maximum(found[0], 1e-12)
        z_score = counts.z_score(observed, safe, safe + found[1])
        return mean, limits["predicted_lower"], limits["predicted_upper"], z_score
