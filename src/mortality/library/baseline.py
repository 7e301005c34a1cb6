"""The warehouse's baselines on any country's weekly deaths."""

from collections.abc import Iterable
from contextlib import suppress

import numpy as np
import polars as pl
from scipy import sparse

from mortality.baselines.choices import ALL, BASELINES, MAIN, MODELS, as_named
from mortality.baselines.common.interface import History
from mortality.errors import InputError, MortalityError
from mortality.library import parts
from mortality.library.arguments import Names, splits_in
from mortality.library.averaged import Averaged
from mortality.library.counts import Counts
from mortality.library.frames import Frame, warning_of, week_name
from mortality.library.history import history_of
from mortality.library.modelled import Modelled
from mortality.library.periods import Period, Spelling, Time, is_excluded
from mortality.library.totals import Totals
from mortality.readers.notices import Notices
from mortality.stats.arrays import Flags, Floats, long

PANDEMIC = (("2020-03-01", "2022-12-31"),)
NO_FIGURES = "deaths has none of those weeks there, or they have no baseline."
Predictor = Modelled | Averaged


def _checked(baseline: str | None) -> str:
    if (name := as_named(baseline)) not in (*BASELINES, ALL):
        choices = ", ".join([*BASELINES, ALL])
        raise MortalityError(f"There is no baseline '{baseline}'. There are: {choices}.")
    return name


def _weeks_of(predictor: Predictor, areas: list[int] | slice) -> pl.Series:
    is_counted = np.isfinite(predictor.history.deaths[areas]).any(axis=(1, 2))
    has_figure = (predictor.is_predicted[areas] & is_counted).sum(axis=0) > 0
    return predictor.history.weeks.filter(has_figure)["week_start"]


class Baseline:
    """Expected deaths for every year that has enough years before it. `fit` gives one."""

    def __init__(
        self, history: History, deaths: Counts | None = None, baseline: str = MAIN
    ) -> None:
        notices = deaths.given.notices if deaths else Notices("library")
        self._name = deaths.given.name if deaths else "deaths"
        self._spelling = deaths.spelling if deaths else Spelling()
        self._totals = deaths.totals if deaths else Totals()
        self._unfit = deaths.unfit if deaths else {}
        self._history, self._default = history, _checked(baseline)
        self._predictors: dict[str, Predictor] = {}
        faults = []
        for method in BASELINES if self._default == ALL else [self._default]:
            try:
                self._predictor(method, notices)
            except InputError as fault:
                faults.append(fault)
        if not self._predictors:
            raise faults[0]

    def _predictor(self, method: str, notices: Notices) -> Predictor:
        """Each is worked out when it is first asked for."""
        if method not in self._predictors:
            self._predictors[method] = (
                Modelled(self._history, method, self._name, notices)
                if method in MODELS
                else Averaged(self._history, method, self._name)
            )
        return self._predictors[method]

    def __repr__(self) -> str:
        first = next(iter(self._predictors.values()))
        (sexes, classes), weeks = self._history.strata.shape, _weeks_of(first, slice(None))
        by = f", by {self._default}" * (self._default != MAIN)
        return (
            f"<Baseline from {week_name(weeks[0])} to {week_name(weeks[-1])}: "
            f"areas {len(first.history.units)}, sexes {sexes}, age classes {classes}, "
            f"{'without' if self._history.population is None else 'with'} population{by}>"
        )

    def _places(
        self, predictor: Predictor, area: Names, splits: list[str]
    ) -> tuple[pl.DataFrame, sparse.csr_array, Flags]:
        """Their names, their members [place, area], and whether one of those has no figures."""
        position = {name: at for at, name in enumerate(predictor.history.units)}
        unfit = predictor.unfit | self._unfit
        asked, totals = sorted([*position, *unfit]), self._totals
        if area is not None:
            asked = parts.named(area, [*asked, *totals.parts, *totals.overlaps])
            for name in asked:
                if name in totals.overlaps:
                    cause = f"area {name} is left out, {totals.overlaps[name]}. Fit it apart."
                    raise InputError(self._name, cause)
                if name in unfit:
                    raise InputError(self._name, unfit[name])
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
        baseline: str | None = None,
    ) -> pl.DataFrame:
        """Observed against expected deaths over whole ISO weeks, with a 95% interval.

        `start` and `end` are weeks such as "2019-W01", dates in them, months such as "2019-01" or
        years; by default, all that have a baseline. A month or a year has the weeks with most of
        their days in it. `area` is one or a list, and by default all together. `ages` is a range
        such as "65+", in place of `min_age` and `max_age`. `by` takes area; week or year; sex;
        and age. `baseline` is by default the one that `fit` was given.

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
        asked, splits = _checked(baseline or self._default), splits_in(by)
        parts.check_splits(splits)
        limits = parts.age_limits(ages, min_age, max_age)
        people = parts.people(self._history.strata, sex, *limits, splits)

        def answer(method: str) -> pl.DataFrame:
            with warning_of() as notices:
                predictor = self._predictor(method, notices)
            rows = self._rows(predictor, (start, end), area, *people, splits)
            has_population = self._history.population is not None
            rows = rows.with_columns(method=pl.lit(method), has_population=has_population)
            return rows.select(pl.exclude("^usual_.*$"), "^usual_.*$")

        found = []
        for method in BASELINES if asked == ALL else ():
            with suppress(MortalityError):
                found.append(answer(method))
        if not found:
            return answer(MAIN if asked == ALL else asked)
        rows = pl.concat(found, how="vertical_relaxed")
        return rows.sort("area", "sex", "min_age", "end_date", maintain_order=True)

    def _rows(
        self,
        predictor: Predictor,
        ends: tuple[Time | None, Time | None],
        area: Names,
        people: pl.DataFrame,
        chosen: Flags,
        splits: list[str],
    ) -> pl.DataFrame:
        history = predictor.history
        places, members, lacks_area = self._places(predictor, area, splits)
        is_asked = members.sum(axis=0) > 0
        predicted = _weeks_of(predictor, np.flatnonzero(is_asked).tolist())
        if predicted.is_empty():
            raise MortalityError(NO_FIGURES)
        weeks = parts.weeks(history.weeks, predicted, ends, self._spelling, splits, predictor.needs)
        times = weeks["time"].fill_null(0).to_numpy()
        deaths = history.deaths[..., times]
        is_known = np.isfinite(deaths[:, chosen.any(axis=0)]).all(axis=1) & is_asked[:, None]
        is_known &= predictor.has_figure(weeks, chosen.sum(axis=0) > 0)
        is_known &= weeks["time"].is_not_null().to_numpy()
        if not is_known.any():
            raise MortalityError(NO_FIGURES)
        firsts = np.unique(weeks["span"], return_index=True)[1]

        def by_span(values: Floats | Flags) -> Floats:
            return np.add.reduceat(values.astype(float), firsts, axis=-1)

        counted = np.einsum("asct,gsc->agt", np.nan_to_num(deaths), chosen) * is_known[:, None]
        observed = members @ by_span(counted).reshape(len(counted), -1)
        observed = observed.reshape(places.height, len(chosen), -1)
        rows = long(
            [places, people, parts.spans(weeks, splits)],
            weeks=by_span(members @ is_known > 0)[:, None].astype(int),
            is_complete=((members @ by_span(~is_known) == 0) & ~lacks_area[:, None])[:, None],
            **_figures(observed, *predictor.figures(members, chosen, weeks, is_known, observed)),
        )
        return _finished(rows, is_whole=bool((counted % 1 == 0).all()))


def _figures(
    observed: Floats, mean: Floats, fewest: Floats, most: Floats, z_score: Floats
) -> dict[str, Floats]:
    return {
        "observed_deaths": observed,
        "expected_deaths": mean,
        "excess_deaths": observed - mean,
        "excess_lower": observed - most,
        "excess_upper": observed - fewest,
        "p_score": 100 * (observed - mean) / np.where(mean > 0, mean, np.nan),
        "z_score": z_score,
        "usual_lower": fewest,
        "usual_upper": most,
    }


def _finished(rows: pl.DataFrame, *, is_whole: bool) -> pl.DataFrame:
    figures = rows.columns[rows.columns.index("observed_deaths") :]
    return rows.with_columns(
        pl.when(pl.col("weeks") > 0).then(pl.col(name).fill_nan(None)) for name in figures
    ).cast({"observed_deaths": pl.Int64 if is_whole else pl.Float64})


def fit(
    deaths: Frame,
    population: Frame | None = None,
    exclude: Iterable[Period] | Period | None = PANDEMIC,
    baseline: str = MAIN,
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

    `baseline` may also be `pre_pandemic`, the same model as it stood in February 2020; the mean of
    2015 to 2019 (`historical_mean`), of 2016 to 2019 (`eurostat`) or of the last five ordinary
    years (`recent_mean`); or `all`, for a row by each that can answer.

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
        history = history_of(counted, people, is_excluded(exclude, counted.spelling))
        return Baseline(history, counted, baseline)
