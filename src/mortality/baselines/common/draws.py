"""From weekly draws to estimates. Every total is summed within a draw, then summarised."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from mortality.baselines.common.interface import Estimate, Task, with_totals
from mortality.stats import sampling
from mortality.stats.arrays import Floats, in_parallel, interval
from mortality.stats.strata import AgeGroups

UNITS_AT_ONCE = 16


@dataclass(frozen=True)
class Draws:
    """[sex, age group, span, draw], and the point estimate without the last axis."""

    estimate: Floats
    expected: Floats
    predicted: Floats

    @classmethod
    def of_poisson(
        cls, task: Task, estimate: Floats, expected: Floats, means: Floats, rng: np.random.Generator
    ) -> Self:
        """From the same arrays by week, for counts that are Poisson given their weekly `means`.

        So is their sum over any days, so a span's count is drawn at once. NaN in `estimate` marks
        cells that give no figure.
        """
        weights = task.period_weights.astype(np.float32)

        def by_span(weekly: Floats) -> Floats:
            weekly = np.asarray(weekly, np.float32)
            periods = weights @ weekly
            return periods if task.periods_only else np.concatenate([weekly, periods], axis=-2)

        spans = by_span(expected)
        counts = sampling.poisson(spans if means is expected else by_span(means), rng)
        return cls(task.over_spans(estimate), spans, counts)

    def __add__(self, other: Self) -> Self:
        return type(self)(
            self.estimate + other.estimate,
            self.expected + other.expected,
            self.predicted + other.predicted,
        )

    def summary(self, area_code: str, age_groups: AgeGroups) -> Estimate:
        estimate, predicted = with_totals(self.estimate), with_totals(self.predicted)
        figures = (*interval(with_totals(self.expected)), *interval(predicted), predicted.var(-1))
        not_drawn = np.full_like(estimate, np.nan)[..., predicted.shape[-2] :]
        whole = (np.concatenate([not_drawn, x], axis=-1) + 0 * estimate for x in figures)
        return Estimate(area_code, age_groups, estimate, *whole)


def summarise(
    draw: Callable[[str], Draws],
    areas: Sequence[str],
    age_groups: AgeGroups,
    roll_ups: Mapping[str, Sequence[str]],
) -> list[Estimate]:
    """Estimates for `areas`, whose draws `draw` makes, and for the `roll_ups` of them."""

    def one(area: str) -> tuple[Estimate, Draws | None]:
        draws = draw(area)
        return draws.summary(area, age_groups), draws if roll_ups else None

    estimates, totals = [], dict[str, Draws]()
    for start in range(0, len(areas), UNITS_AT_ONCE):
        for estimate, draws in in_parallel(one, areas[start : start + UNITS_AT_ONCE]):
            estimates.append(estimate)
            for code, members in roll_ups.items():
                if draws is not None and estimate.area_code in members:
                    totals[code] = totals[code] + draws if code in totals else draws
    return estimates + in_parallel(lambda code: totals[code].summary(code, age_groups), totals)
