"""Find a town of any code list, by code or name, among the towns of the deaths file."""

import copy
import difflib
import functools
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import polars as pl

from mortality.readers.lists.names import (
    loose_key,
    name_key,
    province_spelled_out,
    spelled_out,
    without_town_word,
)

# Slovene and Ladin names follow a hyphen. Elsewhere a hyphen joins the parts of one name.
HYPHEN_IS_BILINGUAL = ("031", "032", "022250")
# The seed's origin took these two letters of Windows-1252 for Latin-1.
MISREAD_LETTERS = str.maketrans("\x8a\x9e", "Šž")


def forms_of(code: str, name: str) -> set[str]:
    """An area's name and, if it is bilingual, each half and the other order."""
    is_town = len(code) == 6
    halves = re.split("[-/]" if is_town and code.startswith(HYPHEN_IS_BILINGUAL) else "/", name)
    forms = {name, "/".join(reversed(halves)), *halves}
    return forms | set(map(spelled_out, forms))


class Placement(NamedTuple):
    """Where a town's deaths are. Towns are given as `Gazetteer.identity` gives them."""

    found: frozenset[str] = frozenset()
    lacking: frozenset[str] = frozenset()
    is_part: bool = False  # the one town that was found is larger than the one asked for


class Gazetteer:
    """Takes the deaths file's towns, and the seeds of towns, their changes and provinces."""

    def __init__(
        self,
        towns: pl.DataFrame,
        listed: pl.DataFrame,
        changes: pl.DataFrame,
        provinces: pl.DataFrame,
    ) -> None:
        self._provinces = {row["province_code"]: row for row in provinces.iter_rows(named=True)}
        self._names: dict[str, str] = {}
        self._codes: dict[str, set[str]] = defaultdict(set)
        self._borne: set[tuple[str, str]] = set()
        self._renamed: dict[str, tuple[str, str]] = {}
        self._same: dict[str, str] = {}
        self._whole: dict[str, str] = {}
        self._merged: set[str] = set()  # wholes that are no more than their parts
        self._add_names(listed.select("municipality_code", "municipality_name").rows())
        seeded = set(self._names)
        columns = "old_code", "old_name", "new_code", "new_name", "change"
        for old, old_name, new, new_name, change in changes.select(columns).rows():
            self._add_names([(old, old_name), (new, new_name)])
            if change == "recoded" and old in seeded:  # recoded since the seed of towns was made
                self._same[new] = old
            elif change == "recoded":
                self._same[old] = new
            elif change == "split":
                self._whole[new] = old
            elif change == "renamed":
                self._renamed[old] = old_name, new_name
            else:
                self._whole[old] = new
            if change == "merged":
                self._merged.add(new)
        own = towns.select("municipality_code", "municipality_name").rows()
        self._link_by_name(own)
        self._add_names((code, name) for code, name in own if name != code or not self.knows(code))
        self._held = {self.identity(code): code for code, _ in own}

    def _add_names(self, towns: Iterable[tuple[str, str]]) -> None:
        for code, name in towns:
            self._names[code] = name = name.translate(MISREAD_LETTERS)
            if (code, name) not in self._borne:
                self._borne.add((code, name))
                for key in filter(None, map(name_key, forms_of(code, name))):
                    self._codes[key].add(code)

    @functools.cached_property
    def _loosely(self) -> dict[str, set[str]]:
        codes = defaultdict(set)
        for code, name in self._borne:
            for form in forms_of(code, name) | self.with_province(code, name):
                codes[loose_key(form)].add(code)
        return codes

    @functools.cached_property
    def _parts(self) -> dict[str, list[str]]:
        parts = defaultdict(list)
        for part, whole in self._whole.items():
            parts[whole].append(part)
        return parts

    def _link_by_name(self, own: list[tuple[str, str]]) -> None:
        """A code that no list has may be a listed town's new one."""
        taken = {self.identity(code) for code, _ in own}
        for code, name in own:
            if self.knows(code):
                continue
            namesakes = self.namesakes_in_region(code, name) - taken
            # A town that was merged away may have left its name to the larger one.
            if len(namesakes) == 1 and (town := namesakes.pop()) not in self._whole:
                self._same[code] = town
                taken.add(town)

    def _province(self, code: str, column: str) -> str | int | None:
        return self._provinces.get(code[:3], {}).get(column)

    def knows(self, code: str) -> bool:
        return code in self._names

    def is_in_latest_list(self, code: str) -> bool:
        """Whether the code is of a province that is newer than the seed of towns."""
        lists = {province["code_list"] for province in self._provinces.values()}
        return self._province(code, "code_list") in lists - {min(lists)}

    def identity(self, code: str) -> str:
        """One code for a town, however often it was recoded."""
        return self._same.get(code, code)

    def code_in_deaths(self, town: str) -> str:
        return self._held[town]

    def label(self, town: str) -> str:
        code = self._held.get(town, town)
        province = self._province(code, "province_name")
        return f"{self._names[code]} ({code}{f', {province}' if province else ''})"

    def every_name(self) -> Iterator[tuple[str, str]]:
        """Each code of any list, with each name that went with it."""
        return iter(self._borne)

    def with_province(self, code: str, name: str) -> set[str]:
        """The forms of Castro (LE), as `province_spelled_out` writes them."""
        letters = self._province(code, "abbreviation")
        return {f"{form} provincia {letters}" for form in forms_of(code, name) if letters}

    def bearing(self, name: str) -> set[str]:
        """Every town that has or had this name."""
        if (longer := province_spelled_out(name)) != name:
            return self._bearing_loosely(longer)
        return {self.identity(code) for code in self._codes.get(name_key(name), ())}

    def _bearing_loosely(self, name: str) -> set[str]:
        return {self.identity(code) for code in self._loosely.get(loose_key(name), ())}

    def namesakes_in_region(self, code: str, name: str) -> set[str]:
        region = self._province(code, "region_code")
        return {t for t in self.bearing(name) if self._province(t, "region_code") == region}

    def named(self, name: str) -> list[str]:
        """The towns that a name may mean. Those outside an extract count too."""
        for text in (name, without_town_word(province_spelled_out(name))):
            if towns := self.bearing(text) or self._bearing_loosely(text):
                break
        # Paternò is only that town, but Paterno may be either.
        exact = {town for town in towns if self._names[town].casefold() == name.casefold()}
        if exact and not name.isascii():
            towns = exact
        for part in towns & self._whole.keys():
            if (whole := self._whole[part]) in towns:
                towns = towns - {whole if part in self._held else part}
        return sorted(towns)

    def nearest(self, name: str) -> list[str]:
        keys = difflib.get_close_matches(name_key(name)[:100], self._codes, cutoff=0.7)
        return list(dict.fromkeys(town for key in keys for town in sorted(self.bearing(key))))

    def parts(self, town: str) -> set[str]:
        """The towns that were merged into this one, or split from it."""
        return set(self._parts.get(town, ()))

    def is_made_up_by(self, town: str, others: set[str]) -> bool:
        return town in others or (town in self._merged and self.parts(town) <= others)

    def held_towns(self) -> Iterable[str]:
        return self._held.keys()

    def holding(self, towns: Iterable[str]) -> "Gazetteer":
        """The same, as if the deaths file had these towns."""
        other = copy.copy(self)
        other._held = {town: town for town in towns}
        return other

    def is_held(self, town: str) -> bool:
        return town in self._held

    def place_name(self, town: str, name: str) -> Placement:
        """A town that was renamed as it absorbed another is larger under its new name."""
        place, parts = self.place(town), frozenset(self.parts(town))
        if not (parts and town in self._renamed and town in self._held):
            return place
        is_new, is_new_in_deaths = (
            name_key(each) == name_key(self._renamed[town][1]) for each in (name, self._names[town])
        )
        held = parts.intersection(self._held)
        if is_new and not is_new_in_deaths:
            return Placement(held | {town}, parts - held)
        return place._replace(is_part=is_new_in_deaths and not is_new and not held)

    def place(self, town: str) -> Placement:
        if town in self._held:
            return Placement(frozenset([town]))
        parts = frozenset(self.parts(town))
        if town in self._merged and (held := parts.intersection(self._held)):
            return Placement(held, parts - held)
        if self._whole.get(town) in self._held:
            return Placement(frozenset([self._whole[town]]), is_part=True)
        return Placement(lacking=frozenset([town]))
