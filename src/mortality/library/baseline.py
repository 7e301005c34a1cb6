"""`pooled` on any country's weekly deaths."""

from collections.abc import Iterable

import numpy as np
import polars as pl
from scipy import sparse

from mortality.baselines import pooled
from mortality.baselines.common.interface import History, TooLittleData
from mortality.baselines.pooled import factors, holes
from mortality.baselines.pooled.totals import Expectation
from mortality.baselines.pooled.years import FEWEST_YEARS, MOST_YEARS, fit_years
from mortality.errors import InputError, MortalityError
from mortality.library import parts
from mortality.library.arguments import Names, splits_in
from mortality.library.counts import Counts
from mortality.library.frames import Frame, some, warning_of, week_name
from mortality.library.history import history_of, only
from mortality.library.periods import Period, Spelling, Time, is_excluded
from mortality.library.totals import Totals
from mortality.readers.notices import Notices
from mortality.stats import counts
from mortality.stats.arrays import Flags, Floats, long
from mortality.stats.weeks import WEEKS

PANDEMIC = (("2020-03-01", "2022-12-31"),)
FEWEST_WEEKS = round((FEWEST_YEARS - 0.5) * WEEKS)  # which leaves room for holes
NEEDS = f"{FEWEST_YEARS} earlier years that are not excluded"
NO_FIGURES = "deaths has none of those weeks there, or they have no baseline."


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


def _too_short(history: History, area: int, name: str) -> str:
    weeks = history.weeks.filter(np.isfinite(history.deaths[area]).any(axis=(0, 1)))["week_start"]
    dates = f", from {week_name(weeks[0])} to {week_name(weeks[-1])}" if len(weeks) else ""
    return (
        f"the history{f' of area {name}' * (name != 'all')} is too short: it has {len(weeks):,} "
        f"weeks{dates}. To predict a year it needs {NEEDS}"
        f"{', and their population and its own' * (history.population is not None)}."
    )


class Baseline:
    """Expected deaths for every year that has enough years before it. `fit` gives one."""

    def __init__(self, history: History, deaths: Counts | None = None) -> None:
        notices = deaths.given.notices if deaths else Notices("library")
        self._name = deaths.given.name if deaths else "deaths"
        self._spelling = deaths.spelling if deaths else Spelling()
        self._totals = deaths.totals if deaths else Totals()
        # An area that gets no figures must not move the others.
        names = list(history.units)
        is_usable = _has_history(history) & np.isfinite(history.deaths).all(axis=(1, 2))
        short = {
            names[at]: _too_short(history, at, names[at])
            for at in np.flatnonzero(~is_usable.any(axis=1)).tolist()
        }
        try:
            if len(short) == len(names):
                raise TooLittleData
            self._history = only(history, np.flatnonzero(is_usable.any(axis=1)).tolist())
            units, fits = fit_years(self._history, pooled.plan(self._history.weeks))
        except TooLittleData:
            raise InputError(self._name, _too_short(history, 0, names[0])) from None
        if short:
            cause = next(iter(short.values()))
            notices.add("warning", f"{self._name}: {cause} No figures for {some([*short])}.")
        self._unfit = short | (deaths.unfit if deaths else {})
        is_fitted = history.weeks["year"].is_in([one.year for one in fits]).to_numpy()
        self._is_predicted = _has_history(self._history) & is_fitted
        for year in (one.year for one in fits if not one.mean.converged):
            notices.add("warning", f"The fit of {year} did not converge. Do not rely on it.")
        self._factors = factors.of_units(self._history, units, fits)

    def __repr__(self) -> str:
        sexes, classes = self._history.strata.shape
        weeks = self._weeks(list(range(len(self._history.units))))
        return (
            f"<Baseline from {week_name(weeks[0])} to {week_name(weeks[-1])}: "
            f"areas {len(self._history.units)}, sexes {sexes}, age classes {classes}, "
            f"{'without' if self._history.population is None else 'with'} population>"
        )

    def _weeks(self, areas: list[int]) -> pl.Series:
        has_figure = self._is_predicted[areas] & np.isfinite(self._history.deaths[areas]).any(
            axis=(1, 2)
        )
        return self._history.weeks.filter(has_figure.sum(axis=0) > 0)["week_start"]

    def _places(
        self, area: Names, splits: list[str]
    ) -> tuple[pl.DataFrame, sparse.csr_array, Flags]:
        """Their names, their members [place, area], and whether one of those has no figures."""
        position = {name: at for at, name in enumerate(self._history.units)}
        asked, totals = sorted([*position, *self._unfit]), self._totals
        if area is not None:
            asked = parts.named(area, [*asked, *totals.parts, *totals.overlaps])
            for name in asked:
                if name in totals.overlaps:
                    cause = f"area {name} is left out, {totals.overlaps[name]}. Fit it apart."
                    raise InputError(self._name, cause)
                if name in self._unfit:
                    raise InputError(self._name, self._unfit[name])
        places = {name: set(totals.made_of(name)) for name in asked}
        if "area" not in splits:
            name = "all" if area is None and asked[1:] else " + ".join(asked)
            places = {name: set().union(*places.values())}
        members = sparse.lil_array((len(places), len(position)), dtype=float)
        for place, names in enumerate(places.values()):
            members[place, [position[name] for name in names if name in position]] = 1
        lacks_area = np.array([not names <= position.keys() for names in places.values()])
        return pl.DataFrame({"area": list(places)}), members.tocsr(), lacks_area

    def excess(
        self,
        start: Time | None = None,
        end: Time | None = None,
        area: Names = None,
        sex: str = "all",
        min_age: int = 0,
        max_age: int | None = None,
        by: Names = None,
        *,
        ages: str | None = None,
    ) -> pl.DataFrame:
        """Observed against expected deaths over whole ISO weeks, with a 95% interval.

        `start` and `end` are weeks such as "2019-W01", dates in them, months such as "2019-01" or
        years; by default, all that have a baseline. A month or a year has the weeks with most of
        their days in it. `area` is one or a list, and by default all together. `ages` is a range
        such as "65+", in place of `min_age` and `max_age`. `by` takes area; week or year; sex;
        and age.

        An area's week counts only if it has a baseline and every count that is asked for. Any other
        is left out of observed and expected deaths alike, and its row is not `is_complete`. A row
        with nothing left has null figures. `has_population` says whether the fit had one.

        >>> from datetime import date
        >>> mondays = pl.date_range(date(2012, 1, 2), date(2019, 12, 23), "1w", eager=True)
        >>> areas = pl.DataFrame({"area": ["Coast", "Hills"], "deaths": [100, 40]})
        >>> baseline = fit(areas.join(mondays.to_frame("week"), how="cross"))
        >>> baseline.excess("2019-W01", "2019-W52", by="area").select("area", "weeks").rows()
        [('Coast', 52), ('Hills', 52)]
        """
        history, splits = self._history, splits_in(by)
        parts.check_splits(splits)
        places, members, lacks_area = self._places(area, splits)
        limits = parts.age_limits(ages, min_age, max_age)
        people, chosen = parts.people(history.strata, sex, *limits, splits)
        is_asked = members.sum(axis=0) > 0
        predicted = self._weeks(np.flatnonzero(is_asked).tolist())
        if predicted.is_empty():
            raise MortalityError(NO_FIGURES)
        weeks = parts.weeks(history.weeks, predicted, (start, end), self._spelling, splits)
        times = weeks["time"].fill_null(0).to_numpy()
        deaths = history.deaths[..., times]
        is_known = np.isfinite(deaths[:, chosen.any(axis=0)]).all(axis=1) & is_asked[:, None]
        is_known &= self._is_predicted[:, times] & weeks["time"].is_not_null().to_numpy()
        if not is_known.any():
            raise MortalityError(NO_FIGURES)
        firsts = np.unique(weeks["span"], return_index=True)[1]

        def by_span(values: Floats | Flags) -> Floats:
            return np.add.reduceat(values.astype(float), firsts, axis=-1)

        counted = np.einsum("asct,gsc->agt", np.nan_to_num(deaths), chosen) * is_known[:, None]
        observed = members @ by_span(counted).reshape(len(counted), -1)
        mean, variance = self._expected(members, chosen, weeks, is_known)
        rows = long(
            [places, people, parts.spans(weeks, splits)],
            weeks=by_span(members @ is_known > 0)[:, None].astype(int),
            is_complete=((members @ by_span(~is_known) == 0) & ~lacks_area[:, None])[:, None],
            **_figures(observed.reshape(mean.shape), mean, mean + variance),
        )
        rows = _finished(rows, is_whole=bool((counted % 1 == 0).all()))
        return rows.with_columns(has_population=history.population is not None)

    def _expected(
        self, members: sparse.csr_array, chosen: Flags, weeks: pl.DataFrame, is_known: Flags
    ) -> tuple[Floats, Floats]:
        has_figure = is_known.sum(axis=0) > 0
        kept, span = np.unique(weeks["span"].filter(has_figure), return_inverse=True)
        spans = weeks.filter(has_figure).with_columns(days=7.0, span=span)
        place, member = members.nonzero()
        fitted, place = np.unique(place, return_inverse=True)
        codes = np.array(list(self._history.units))[member]
        expectation = Expectation(self._factors, pl.DataFrame({"place": place, "unit_code": codes}))
        found = np.zeros((2, members.shape[0], len(chosen), weeks["span"].n_unique()))
        found[np.ix_(np.arange(2), fitted, np.arange(len(chosen)), kept)] = holes.totals(
            expectation, chosen.astype(float), spans, is_known[:, has_figure]
        )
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
    deaths: Frame,
    population: Frame | None = None,
    exclude: Iterable[Period] | Period | None = PANDEMIC,
) -> Baseline:
    """Fit the warehouse's `pooled` baseline, which predicts each year from up to ten before it.

    `deaths` is a polars, pandas or Arrow frame with `week` ("2019-W01", or a date in it) and
    `deaths`. It may have `area`, `sex` and `age_from`, in any classes, of which the last is open. A
    row that is missing or null is unknown, and never zero. So are zeros that cannot be true. A
    total beside its parts is not added to them. Each such finding is a warning.

    `population` has `year`, `population` on 1 January, and the same keys. Without it, each area's
    trend stands in for its growth and ageing. Either may be the path of a file that `read` knows.

    `exclude` lists what must not be learnt from: years, months, weeks, or pairs of a start and an
    end. They still get figures. Give `[]` to learn from the pandemic too.

    >>> from datetime import date
    >>> mondays = pl.date_range(date(2012, 1, 2), date(2019, 12, 23), "1w", eager=True)
    >>> baseline = fit(pl.DataFrame({"week": mondays, "deaths": 100}))
    >>> baseline
    <Baseline from 2017-W01 to 2019-W52: areas 1, sexes 1, age classes 1, without population>
    >>> round(baseline.excess("2019-W01", "2019-W10")["expected_deaths"].item())
    1000
    """
    with warning_of() as notices:
        counted = Counts.of("deaths", deaths, notices)
        counted.tidy()
        people = None if population is None else Counts.of("population", population, notices)
        return Baseline(
            history_of(counted, people, is_excluded(exclude, counted.spelling)), counted
        )
