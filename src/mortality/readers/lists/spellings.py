"""Every code and name by which an official area of the deaths file can be asked for."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import polars as pl

from mortality.readers.lists.gazetteer import Gazetteer, Placement, forms_of
from mortality.readers.lists.names import name_key, spelled_out


class Spelling(NamedTuple):
    """The last four are set where the spelling is that of a place which the data does not have."""

    spelling: str
    kind: str  # code, name, other_name or other_form
    area_code: str
    relation: str | None = None  # the area is a `part` of that place, or the `whole` that holds it
    named_code: str | None = None
    named_level: str | None = None
    named_name: str | None = None


def _codes(code: str) -> set[str]:
    return {code, code.lstrip("0")}


def _as_in_the_data(towns: pl.DataFrame, provinces: pl.DataFrame) -> Iterator[Spelling]:
    yield from (Spelling("IT", "code", "IT"), Spelling("Italia", "name", "IT"))
    for level in ("region", "province", "municipality"):
        columns = f"{level}_code", f"{level}_name"
        listed = dict(provinces.select(columns).rows()) if columns[0] in provinces.columns else {}
        for code, name in towns.select(columns).unique().rows():
            yield Spelling(code, "code", code)
            yield Spelling(code.lstrip("0"), "other_form", code)
            for kind, whole in (("name", name), ("other_name", listed.get(code))):
                if whole:
                    yield from (Spelling(form, kind, code) for form in forms_of(code, whole))


def _from_other_lists(known: Gazetteer) -> Iterator[Spelling]:
    """Towns' codes and names from before or after the deaths file."""
    for code, name in known.every_name():
        town = known.identity(code)
        names = dict.fromkeys(forms_of(code, name), "other_name")
        names |= dict.fromkeys(known.with_province(code, name), "other_form")
        for place, spellings in (
            (known.place_name(town, name), names),
            (known.place(town), dict.fromkeys(_codes(code), "other_form")),
        ):
            if place.lacking:
                continue
            relation = "whole" if place.is_part else "part"
            is_same = place == Placement(frozenset([town]))
            named = () if is_same else (relation, code, "municipality", name)
            for found in map(known.code_in_deaths, place.found):
                yield from (Spelling(*each, found, *named) for each in spellings.items())


def _redrawn_provinces(
    known: Gazetteer, provinces: pl.DataFrame, given: dict[str, set[str]]
) -> Iterator[Spelling]:
    """The provinces of the code list that the deaths file does not use stand for their towns."""
    members, held = defaultdict(set), set()
    for code, _ in known.every_name():
        # A code from before the seed of towns is of a province that had other borders again.
        town = known.identity(code)
        if known.is_held(town) and (code == town or known.is_in_latest_list(code)):
            members[code[:3]].add(known.code_in_deaths(town))
            held.add(known.code_in_deaths(town)[:3])
    rows = provinces.select("province_code", "province_name", "region_code", "code_list").rows()
    in_use = {(region, code_list) for code, _, region, code_list in rows if code in held}
    names = provinces["province_name"].to_list()
    for code, name, region, code_list in rows:
        if (region, code_list) in in_use or region not in dict(in_use):
            continue
        spellings = dict.fromkeys(_codes(code), "other_form")
        if names.count(name) == 1:
            spellings |= dict.fromkeys({name, *given[code]}, "other_name")
        else:  # the name alone means the province in the data
            name = f"{name} (borders of {code_list})"
        for town in members[code]:
            named = "part", code, "province", name
            yield from (Spelling(*each, town, *named) for each in spellings.items())


def official_spellings(
    towns: pl.DataFrame,
    *,
    listed: pl.DataFrame,
    changes: pl.DataFrame,
    provinces: pl.DataFrame,
    english: pl.DataFrame,
    everyday: pl.DataFrame,
) -> pl.DataFrame:
    """`towns` has the code and name of each town in the data, of its province and of its region."""
    given: dict[str, set[str]] = defaultdict(set)
    for code, name in everyday.select("area_code", "other_name").rows():
        given[code] |= {name, spelled_out(name)}
    # Südtirol follows the slash in the region's name, but is the name of one province.
    of_provinces = {name_key(name) for code in given if len(code) == 3 for name in given[code]}
    rows = {
        row
        for row in _as_in_the_data(towns, provinces)
        if len(row.area_code) > 2 or name_key(row.spelling) not in of_provinces
    }
    held = {row.area_code for row in rows}
    rows |= {Spelling(name, "other_name", code) for code in held for name in given.get(code, ())}
    in_english = english.select("area_code", "english_name").rows()
    rows |= {Spelling(name, "name", code) for code, name in in_english if code in held}
    known = Gazetteer(towns, listed, changes, provinces)
    rows.update(_from_other_lists(known), _redrawn_provinces(known, provinces, given))
    schema = dict.fromkeys(Spelling._fields, pl.String)
    return pl.DataFrame(list(rows), schema, orient="row").sort(pl.all())
