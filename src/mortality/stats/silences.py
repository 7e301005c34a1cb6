"""Find the stretches in which a place has no deaths, or far too few, by its own level.

The arrays are [town, day], or any other series over time, such as age classes by week. Places come
from the smallest up, so that a city that falls silent is not taken for its province.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import special

from mortality.stats.arrays import Flags, Floats, Integers

Deaths = NDArray[Any]
ALL_BUT_IMPOSSIBLE = 1e-6
SLACK = 0.5  # a quiet season or an old village may have only this share of the usual deaths
EXPLAINED_BY_CHANCE = 7  # expected deaths. Chance leaves none of them once in a thousand times
LOW_SHARE = 2 / 3  # of a place's level. Italy's quietest real weeks have about four fifths
LOW_CHANCE = 1e-8  # less than for zeros, since a stretch may start and end on any day
LOW_WINDOWS = (1, 3, 7, 14, 28, 91, 365)


def is_all_but_impossible(empty: Floats | float, rest: float, trials: Floats | float) -> Flags:
    """That all `trials` fell in a part of weight `rest`, and none in one of weight `empty`."""
    return np.asarray(trials * np.log1p(SLACK * empty / rest) > -np.log(ALL_BUT_IMPOSSIBLE))


def runs(flags: Flags) -> Iterator[slice]:
    """Each stretch of true values."""
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False))
    return map(slice, edges[::2], edges[1::2])


@dataclass(frozen=True)
class Place:
    label: str  # as it opens a sentence
    towns: Integers  # positions in the grid
    is_province: bool = False


@dataclass(frozen=True)
class Stretch:
    place: Place
    days: slice
    deaths: int
    expected: float

    def overlap(self, days: slice) -> int:
        return max(min(self.days.stop, days.stop) - max(self.days.start, days.start), 0)

    def expected_outside(self, days: slice) -> float:
        return self.expected * (1 - self.overlap(days) / (self.days.stop - self.days.start))


def _series(deaths: Deaths, is_unknown: Flags, place: Place) -> tuple[Floats, Floats, Floats]:
    """A place's known deaths [day], the share of it that is known [day], and its towns' shares."""
    rows = place.towns if len(place.towns) < len(deaths) else slice(None)
    own, unknown = deaths[rows], is_unknown[rows]
    if len(own) == 1:
        return own[0] * ~unknown[0], 1.0 - unknown[0], np.ones(1)
    sizes = (own.sum(axis=1) + 0.5) / np.maximum(own.shape[1] - unknown.sum(axis=1), 1)
    sizes /= sizes.sum()
    lacking = np.flatnonzero(unknown.any(axis=1))
    counts = own.sum(axis=0) - (own[lacking] * unknown[lacking]).sum(axis=0)
    known = (1 - sizes[lacking] @ unknown[lacking]) * ~unknown.all(axis=0)
    return counts.astype(float), known, sizes


def _ordinary_deaths(counts: Floats) -> float:
    """The sum, without what an epidemic or an earthquake adds on its worst days."""
    most = max(float(np.quantile(counts, 0.95)), 1) if len(counts) else 0
    return float(np.minimum(counts, most).sum())


def _inside(found: list[Stretch], place: Place) -> list[Stretch]:
    return [one for one in found if np.isin(one.place.towns, place.towns).all()]


def impossible_zeros(deaths: Deaths, is_unknown: Flags, places: Sequence[Place]) -> list[Stretch]:
    found: list[Stretch] = []
    for place in places:
        counts, known, sizes = _series(deaths, is_unknown, place)
        edges = np.r_[-1, np.flatnonzero(counts), len(counts)]
        so_far = np.r_[0, np.cumsum(known)]
        empty = so_far[edges[1:]] - so_far[edges[:-1] + 1]
        rest = np.maximum(so_far[-1] - empty, 1e-9)
        is_suspect = is_all_but_impossible(empty / rest, 1, counts.sum())
        if not is_suspect.any():
            continue
        suspects = [slice(edges[at] + 1, edges[at + 1]) for at in np.flatnonzero(is_suspect)]
        is_known, smaller = known > 0, _inside(found, place)
        for run in sorted(suspects, key=lambda run: run.start - run.stop):
            is_elsewhere = is_known.copy()
            is_elsewhere[run] = False
            trials, rest = _ordinary_deaths(counts[is_elsewhere]), known[is_elsewhere].sum()
            overlapping = [one for one in smaller if one.overlap(run)]
            # A part that stays silent far longer has a gap of its own, and is no witness here.
            apart = [one for one in overlapping if one.expected_outside(run) > EXPLAINED_BY_CHANCE]
            is_witness = ~np.isin(place.towns, [t for one in apart for t in one.place.towns])
            weight = (sizes * is_witness) @ ~is_unknown[place.towns, run]
            if trials and is_all_but_impossible(weight.sum(), rest, trials):
                is_known[run] = False
                explained = [id(one) for one in overlapping if all(one is not x for x in apart)]
                found = [one for one in found if id(one) not in explained]
                expected = counts[is_elsewhere].sum() * weight.sum() / rest
                found.append(Stretch(place, run, 0, expected))
    return found + list(_silent_together(deaths, is_unknown, places, found))


def _silent_together(
    deaths: Deaths, is_unknown: Flags, places: Sequence[Place], found: list[Stretch]
) -> Iterator[Stretch]:
    """Days without a death in several provinces, none of which would be remarkable alone."""
    provinces = [place for place in places if place.is_province]
    if len(provinces) < 2:
        return
    without_towns, without_all = is_unknown.copy(), is_unknown.copy()
    for one in found:
        without_all[one.place.towns, one.days] = True
        without_towns[one.place.towns, one.days] |= len(one.place.towns) == 1
    lost = np.zeros((len(provinces), deaths.shape[1]))
    for row, place in zip(lost, provinces, strict=True):
        counts, known, _ = _series(deaths, without_towns, place)
        row[:] = (counts == 0) * known * _ordinary_deaths(counts) / max(known.sum(), 1)
    # Each province must be rarer than the rarest of so many would be by chance.
    surprise = np.maximum(lost - np.log(10 * len(provinces)), 0)
    is_lost = SLACK * surprise.sum(axis=0) > -np.log(ALL_BUT_IMPOSSIBLE)
    for place, expected in zip(provinces, lost, strict=True):
        is_rare = expected > np.log(len(provinces))
        for run in runs(is_lost & is_rare & ~without_all[place.towns].all(axis=0)):
            yield Stretch(place, run, 0, expected[run].sum())


def _low_runs(counts: Floats, expected: Floats) -> Iterator[slice]:
    """The days that fall furthest short, within each run of windows that chance cannot explain."""
    observed, wanted = np.r_[0, np.cumsum(counts)], np.r_[0, np.cumsum(expected * LOW_SHARE)]
    is_low = np.zeros(len(counts), bool)
    for days in LOW_WINDOWS:
        if days * expected.max() * LOW_SHARE > -np.log(LOW_CHANCE):
            seen, least = observed[days:] - observed[:-days], wanted[days:] - wanted[:-days]
            starts = np.flatnonzero(seen < least - 4 * np.sqrt(least))
            for start in starts[special.pdtr(seen[starts], least[starts]) < LOW_CHANCE]:
                is_low[start : start + days] = True
    for run in runs(is_low):
        short = (wanted - observed)[run.start : run.stop + 1]
        stop = int((short - np.minimum.accumulate(short)).argmax())
        start = stop - int(short[: stop + 1][::-1].argmin())
        yield slice(run.start + start, run.start + stop)


def far_too_few(deaths: Deaths, is_unknown: Flags, places: Sequence[Place]) -> list[Stretch]:
    found: list[Stretch] = []
    is_judged, totals = is_unknown.copy(), deaths.sum(axis=1)
    for place in places:
        yearly = totals[place.towns].sum() * min(max(LOW_WINDOWS) / deaths.shape[1], 1)
        if yearly * LOW_SHARE < -np.log(LOW_CHANCE):
            continue
        counts, known, _ = _series(deaths, is_judged, place)
        if not known.any() or not any(_low_runs(counts, known * counts.sum() / known.sum())):
            continue
        expected = known * _ordinary_deaths(counts[known > 0]) / known.sum()
        for run in _low_runs(counts, expected):
            parts = [
                one for one in _inside(found, place) if 2 * one.expected_outside(run) < one.expected
            ]
            found = [one for one in found if all(one is not part for part in parts)]
            whole, share, _ = _series(deaths, is_unknown, place)
            level = (whole.sum() - whole[run].sum()) / max(share.sum() - share[run].sum(), 1)
            found.append(Stretch(place, run, int(whole[run].sum()), level * share[run].sum()))
            is_judged[place.towns, run] = True
    return found
