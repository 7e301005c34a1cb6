"""Find the areas, or age classes, that hold others of the same frame and must not be added to them.

The arrays are [series, time], with NaN for unknown.
"""

import re
from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np
from scipy import linalg

from mortality.readers.countries import codes
from mortality.stats.arrays import Floats

NAMED_TOTAL = re.compile(
    r"(?i:(grand )?total[ei]?|all( (areas|regions|countries))?"
    r"|(european (union|free|economic)|euro area).*)"
    r"|(EU|EA|EEA)\d\d(_\d{4})?|EFTA|DE_TOT|FX"
)
TOLERANCE = 0.02  # a total may hold deaths of no known place, or be of a later release
FEWEST_DEATHS, FEWEST_TIMES = 100, 26  # with fewer, a sum could match by chance


@dataclass
class Totals:
    parts: dict[str, list[str]] = field(default_factory=dict)  # that add up to each total
    overlaps: dict[str, str] = field(default_factory=dict)  # the others to leave out, and why

    def __contains__(self, name: str) -> bool:
        return name in self.parts or name in self.overlaps

    def made_of(self, name: str) -> list[str]:
        if name not in self.parts:
            return [name]
        return [leaf for part in self.parts[name] for leaf in self.made_of(part)]


def is_sum(whole: Floats, parts: Floats) -> bool:
    """Exactly, or far more closely than counting noise would let separate series be."""
    is_known = np.isfinite(parts) & np.isfinite(whole)
    is_complete, summed = is_known.all(axis=0), parts.sum(axis=0, where=is_known)
    has_enough = len(parts) > 1 and whole[is_complete].sum() >= FEWEST_DEATHS
    if has_enough and np.allclose(summed[is_complete], whole[is_complete], rtol=1e-6):
        return True
    shares = parts.sum(axis=1, where=is_known) / np.maximum(is_known @ np.nan_to_num(whole), 1e-9)
    known = shares @ is_known
    whole, summed, known = (x[known > 0.8] for x in (whole, summed, known))
    if abs(shares.sum() - 1) > 2 * TOLERANCE or len(whole) < FEWEST_TIMES:
        return False
    # Separate counts differ with a variance of twice their mean, as a count's own steps do.
    has_noise = whole.sum() >= FEWEST_DEATHS and np.diff(whole, 2).var() > 3 * whole.mean()
    return bool(has_noise and np.mean((summed - known * whole) ** 2) < 0.4 * whole.mean())


def _by_code(series: dict[str, Floats], found: Totals) -> None:
    """A country stands beside its regions. Those of two editions of NUTS overlap each other."""
    children = defaultdict(list)
    for name, own in series.items():
        parent = next((code for code in codes.around(name) if code in series), None)
        if parent and not (own > (1 + TOLERANCE) * series[parent] + 1).any():
            children[parent].append(name)
    for parent in sorted(children, key=len):
        summed = np.sum([series[name] for name in children[parent]], axis=0)
        is_known = np.isfinite(summed + series[parent])
        whole = series[parent][is_known].sum()
        adds_up = is_known.any() and abs(summed[is_known].sum() - whole) <= TOLERANCE * whole
        if parent in found.overlaps:
            found.overlaps |= dict.fromkeys(children[parent], found.overlaps[parent])
        elif adds_up:
            found.parts[parent] = children[parent]
        else:
            cause = f"as lying inside {parent}, whose regions do not add up to it"
            found.overlaps |= dict.fromkeys(children[parent], cause)


def _subtotals(names: list[str], counts: Floats) -> dict[str, list[str]]:
    """The series that are exactly the sum of some smaller ones, which come first."""
    counts = counts[:, np.isfinite(counts).all(axis=0)]
    if len(names) < 3 or counts.shape[1] < len(names) + 10:
        return {}
    is_own = np.abs(linalg.qr(counts.T, mode="r")[0].diagonal()) > 1e-7 * np.linalg.norm(
        counts, axis=1
    )
    weights = np.linalg.lstsq(counts[is_own].T, counts[~is_own].T)[0].T
    found = {}
    for at, own in zip(np.flatnonzero(~is_own), weights, strict=True):
        if np.allclose(own, own > 0.5, atol=1e-4) and counts[at].sum() >= FEWEST_DEATHS:
            found[names[at]] = np.array(names)[is_own][own > 0.5].tolist()
    # A region of one province is a total only among other regions.
    return found if any(len(parts) > 1 for parts in found.values()) else {}


def totals_among(series: dict[str, Floats]) -> Totals:
    found = Totals()
    named = [name for name in series if NAMED_TOTAL.fullmatch(name.strip())]
    named = named if len(named) < len(series) else []
    _by_code({name: own for name, own in series.items() if name not in named}, found)

    def rest() -> tuple[list[str], Floats]:
        names = [name for name in series if name not in found and name not in named]
        names.sort(key=lambda name: (np.nanmean(series[name]), name))
        return names, np.array([series[name] for name in names])

    found.parts |= _subtotals(*rest())
    names, counts = rest()
    if len(names) > 1 and is_sum(counts[-1], counts[:-1]):
        found.parts[names[-1]] = names[:-1]
        names, counts = names[:-1], counts[:-1]
    for name in named:
        if is_sum(series[name], counts):
            found.parts[name] = names
        else:
            found.overlaps[name] = "as named like a total, though the others do not add up to it"
    return found
