"""Functions that `moved.RETIRED` hands out under the names of their old modules."""

from mortality.baselines.pooled.mean import Timeline, fit_mean
from mortality.readers.deaths.daily_file import DeathsFile
from mortality.readers.deaths.releases import latest_release
from mortality.readers.notices import Notices
from mortality.released.variance import forecast_variance
from mortality.stats.arrays import Floats
from mortality.warehouse.baselines.inputs import Inputs
from mortality.warehouse.inputs import baseline_inputs
from mortality.warehouse.models import Relation, Session

__all__ = ["choose_release", "expected_deaths", "for_baselines", "forecast_variance"]


def choose_release(files: list[DeathsFile], notices: Notices) -> list[DeathsFile]:
    """The files of `latest_release`."""
    return latest_release(files, notices, {}).files


def for_baselines(session: Session, index: Relation) -> Inputs:
    """The same, from rows of a field's name and its relation's."""
    return baseline_inputs(**{name: session.sql(f"from {at}") for name, at in index.fetchall()})


def expected_deaths(deaths: Floats, exposure: Floats, timeline: Timeline) -> tuple[Floats, Floats]:
    """Expected deaths [area, sex, class, time], and the variance of each cell's log level."""
    mean = fit_mean(deaths, exposure, timeline)
    return mean.expected(exposure), mean.level_variance
