"""Read the user's own areas, one row per town, and restate them in the deaths file's towns."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

import polars as pl

from mortality.readers import typed_lists, values
from mortality.readers.gazetteer import Gazetteer
from mortality.readers.notices import Notices
from mortality.readers.tables import Table
from mortality.readers.typed_lists import MEND, name_key

SCHEMA = pl.Schema({"area_name": pl.String, "municipality_code": pl.String})
CODE, NAME = "municipalitycode", "municipalityname"
NAMES_SHOWN = 8


def is_header(columns: list[str]) -> bool:
    # The table area_towns has these columns too, and may have been exported into the data folder.
    is_export = {"areacode", "arealevel"} <= set(columns)
    return "areaname" in columns and (CODE in columns or NAME in columns) and not is_export


def _few(labels: Iterable[str]) -> str:
    ordered = sorted(labels)
    more = f" and {len(ordered) - NAMES_SHOWN:,} more" if ordered[NAMES_SHOWN:] else ""
    return ", ".join(ordered[:NAMES_SHOWN]) + more


def _town_by_name(table: Table, line: int, name: str, known: Gazetteer) -> str:
    towns = known.named(name)
    if len(towns) == 1:
        return towns[0]
    if towns:
        cause = f"several towns are named {name!r}: {_few(map(known.label, towns))}."
    else:
        cause = f"no town is named {name[:80]!r}."
        if nearest := known.nearest(name):
            cause += f" The nearest are: {', '.join(map(known.label, nearest))}."
    way_out = "Give" if towns else "Correct the name, or give"
    raise table.error(line, f"{cause} {way_out} its code in a column municipality_code.")


def _town_by_code(table: Table, line: int, code: str, name: str | None, known: Gazetteer) -> str:
    if known.knows(code):
        town, bearers = known.identity(code), known.bearing(name or "")
        # A name that no town bears is only spelled in the user's own way.
        if bearers and town not in bearers and not bearers & known.parts(town):
            cause = f"{code} is {known.label(town)}, not {_few(map(known.label, bearers))}."
            raise table.error(line, f"{cause} Correct the code or the name.")
        return town
    if known.is_in_latest_list(code):
        if len(namesakes := known.namesakes_in_region(code, name or "")) == 1:
            return namesakes.pop()
        way_out = "If it is newer than that file, give the town's name in a column "
        way_out += "municipality_name, or its earlier code."
    else:
        way_out = "Give its six-digit ISTAT code, such as 016024 for Bergamo. For a town that "
        way_out += "was merged away before 2020, give the one that took its place."
    town = f"{code} ({name[:80]})" if name else code
    raise table.error(
        line, f"no town in the deaths file or the seeds has the code {town}. {way_out}"
    )


def _rows(table: Table, known: Gazetteer) -> Iterator[tuple[int, str | None, str]]:
    """Each row's line, area and town."""
    present = [column for column in (CODE, NAME) if column in table.columns]
    frame = typed_lists.read_rows(table, ["areaname", *present])
    frame = frame.with_columns(pl.lit(None, pl.String).alias(c) for c in {CODE, NAME} - {*present})
    frame = frame.with_columns(values.integers(table, frame, CODE))
    rows = frame.select("line", "areaname", values.code(pl.col(CODE), 6), NAME).rows()
    for line, area, code, name in rows:
        if code is not None:
            yield line, area, _town_by_code(table, line, code, name, known)
        elif name is not None:
            yield line, area, _town_by_name(table, line, name, known)
        else:
            raise table.error(line, f"the row names no town. {MEND}")


def _restated(area: str, towns: set[str], known: Gazetteer, notices: Notices) -> set[str]:
    """The deaths file's codes for an area's towns, or none if it lacks any of them."""
    places = {town: known.place(town) for town in sorted(towns)}
    if lacking := {town for place in places.values() for town in place.lacking}:
        notices.add(
            "warning",
            f"Your area {area} is left out, since the deaths file lacks "
            f"{_few(map(known.label, lacking))}. Use a file that has all of its towns, or take "
            "these out of the area.",
        )
        return set()
    found = {town for place in places.values() for town in place.found}
    followed = []
    for town, place in places.items():
        where = " and ".join(map(known.label, sorted(place.found)))
        if place.is_part and not known.is_made_up_by(min(place.found), towns):
            notices.add(
                "warning",
                f"Your area {area} holds {known.label(town)}, which in the deaths file is only "
                f"part of {where}. All of that town is counted in the area.",
            )
        elif place.found != {town}:
            followed.append(f"{known.label(town)} {'within' if place.is_part else 'as'} {where}")
        elif apart := set(filter(known.is_held, known.parts(town))) - found:
            notices.add(
                "warning",
                f"Your area {area} holds {where} without {_few(map(known.label, apart))}. Other "
                "lists make them one town, but the deaths file does not. Add a row to count both.",
            )
    if followed:
        notices.add("info", f"In your area {area}, these are counted: {_few(followed)}.")
    return set(map(known.code_in_deaths, found))


def _official_names(official: pl.DataFrame) -> Mapping[str, set[str]]:
    labels = defaultdict(set)
    for code, level, name in official.select("area_code", "area_level", "area_name").rows():
        for spelling in (name, *name.split("/")):
            labels[name_key(spelling)].add(f"{code} for the {level}")
    return labels


def read_areas(
    tables: Iterable[Table], known: Gazetteer, official: pl.DataFrame, notices: Notices
) -> pl.DataFrame:
    """`official` has area_code, area_level and area_name: a row for each name of an area."""
    official_codes = set(map(name_key, official["area_code"]))
    names = typed_lists.Names("area")
    listed: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for table in tables:
        rows = list(_rows(table, known))
        if not rows:
            notices.add("warning", f"{table.source.name} has a header, but lists no area.")
        for line, written, town in rows:
            area = names.checked(table, line, written)
            if name_key(area) in official_codes or known.knows(name_key(area)):
                cause = f"{area!r} is the code of an official area, and cannot name one of yours."
                raise table.error(line, f"{cause} Rename it, for example to 'District {area}'.")
            listed[area][table.source.name].add(town)

    members, namesakes, official_names = [], [], _official_names(official)
    for area, by_file in sorted(listed.items()):
        if len(set(map(frozenset, by_file.values()))) > 1:
            notices.add(
                "warning",
                f"Your area {area} has different towns in {_few(by_file)}, and holds them all. "
                "If these are two areas, or two versions of one, rename or remove one.",
            )
        codes = _restated(area, set().union(*by_file.values()), known, notices)
        members += [(area, code) for code in sorted(codes)]
        if codes and (shared := official_names.get(name_key(area))):
            namesakes.append(f"{area} (use {', '.join(sorted(shared))})")
    if namesakes:
        notices.add(
            "warning",
            "These names of official areas now mean your own areas, in every question: "
            f"{_few(namesakes)}. Ask for the official ones by code, or rename yours.",
        )
    return pl.DataFrame(members, SCHEMA, orient="row")
