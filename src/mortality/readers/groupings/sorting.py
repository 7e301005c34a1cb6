"""From a list's value for each of its towns to a group for each town of the deaths file."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate

import numpy as np

from mortality.readers.lists.gazetteer import Gazetteer

FIFTHS = ("Lowest fifth", "Second fifth", "Middle fifth", "Fourth fifth", "Highest fifth")


@dataclass
class Listing:
    """One grouping as a file gives it. Towns are given as `Gazetteer.identity` gives them."""

    name: str
    file: str
    groups: Sequence[str]  # in their order
    labels: dict[str, str] = field(default_factory=dict)  # each town's group
    numbers: dict[str, tuple[float, float]] = field(default_factory=dict)  # or its sum and weight


def _sources(listed: Sequence[str], known: Gazetteer) -> dict[str, list[str]]:
    """For each town that `known` holds, the listed ones that it is, holds or lies in."""
    found = defaultdict(list)
    for town in listed:
        for held in known.place(town).found:
            found[held].append(town)
    for town in listed:  # one that was split off since the list goes with the other
        for part in known.parts(town):
            if known.is_held(part) and part not in found:
                found[part].append(town)
    return found


def _numbers(listing: Listing, known: Gazetteer) -> dict[str, float]:
    return {
        town: sum(listing.numbers[x][0] for x in towns) / sum(listing.numbers[x][1] for x in towns)
        for town, towns in _sources([*listing.numbers], known).items()
    }


def ends_of_fifths(numbers: Mapping[str, float], people: Mapping[str, float]) -> list[float]:
    """The highest number of each fifth but the last. A town is in that of its middle resident."""
    sizes: dict[float, float] = defaultdict(float)  # towns of one value stay together
    for town, number in numbers.items():
        sizes[number] += people.get(town, 0)
    ranked = sorted(sizes)
    reached = [*accumulate(sizes[number] for number in ranked)]
    middles = [(end - sizes[x] / 2) / reached[-1] for x, end in zip(ranked, reached, strict=True)]
    counts = np.searchsorted(middles, np.arange(1, len(FIFTHS)) / len(FIFTHS))
    return [ranked[count - 1] if count else -np.inf for count in counts]


def groups_of(listing: Listing, known: Gazetteer, people: Mapping[str, float]) -> dict[str, str]:
    """Fifths are those of all the list's `people`, so an extract has the groups that Italy has."""
    if not listing.numbers:
        return {
            town: listing.labels.get(town)
            or Counter(map(listing.labels.__getitem__, towns)).most_common(1)[0][0]
            for town, towns in _sources([*listing.labels], known).items()
        }
    if not (everywhere := _numbers(listing, known.holding(people))):
        return {}
    ends = ends_of_fifths(everywhere, people)
    return {
        town: listing.groups[bisect_left(ends, number)]
        for town, number in _numbers(listing, known).items()
    }
