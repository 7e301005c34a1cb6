"""`pooled` as it was last fitted before the event, applied to each later year's people."""

from collections.abc import Sequence
from datetime import date

import numpy as np

from mortality.baselines.common.interface import Fold, History
from mortality.baselines.pooled.years import Units, YearFit, fit_fold

METHOD = "pre_pandemic"


def fits_of(
    history: History, units: Units, fits: Sequence[YearFit], event_start: date
) -> tuple[list[YearFit], YearFit | None]:
    """Those of `pooled`'s fits that saw nothing of the event, and one more for the later years."""
    is_before = (history.weeks["end_date"] < event_start).fill_null(False).to_numpy()
    same = [fit for fit in fits if is_before[fit.timeline.times[: fit.timeline.seen]].all()]
    if not (later := fits[len(same) :]):
        return same, None
    is_ordinary = ~history.weeks["is_excluded"].to_numpy()
    weeks = np.concatenate([fit.weeks for fit in later])
    return same, fit_fold(history, units, Fold(is_before & is_ordinary, weeks))
