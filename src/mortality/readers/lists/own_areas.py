"""Read the user's own areas, one row per town, and restate them in the deaths file's towns."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

import polars as pl

from mortality.messages import Message
from mortality.readers.formats import limits, values
from mortality.readers.formats.tables import Table
from mortality.readers.lists import health_authorities, typed_lists
from mortality.readers.lists.gazetteer import Gazetteer
from mortality.readers.lists.names import loose_key, name_key, without_town_word
from mortality.readers.lists.typed_lists import MEND
from mortality.readers.notices import Notices

SCHEMA = pl.Schema({"area_name": pl.String, "municipality_code": pl.String})
CODE, NAME = "municipalitycode", "municipalityname"
# A town's code, with or without its zeros, that is no year and no part of a date or a law's number.
ROW_VALUES = r"(?<![\d/])(?<!\d[-.])(?:\d{5,6}|(?!19|20)\d{4})(?![\d/]|-\d)"
Official = dict[str, set[tuple[str, str]]]  # for each loose key, the areas' codes and levels


def is_header(columns: list[str]) -> bool:
    # The table area_towns has these columns too, and may have been exported into the data folder.
    is_export = {"areacode", "arealevel"} <= set(columns)
    is_typed = "areaname" in columns and (CODE in columns or NAME in columns) and not is_export
    return is_typed or health_authorities.is_header(columns)


def _few(labels: Iterable[str]) -> str:
    return typed_lists.few(sorted(labels))


def _towns_named(name: str, known: Gazetteer, official: Official) -> list[str]:
    """The gazetteer lacks the English and everyday names."""
    if towns := known.named(name):
        return towns
    bearers = official.get(loose_key(without_town_word(name)), ())
    return sorted(known.identity(code) for code, level in bearers if level == "town")


def _towns_coded(code: str, name: str | None, known: Gazetteer) -> list[str]:
    if known.knows(code):
        town, bearers = known.identity(code), known.bearing(name or "")
        # A name that no town bears is only spelled in the user's own way.
        return [] if bearers and not bearers & {town, *known.parts(town)} else [town]
    is_too_new = known.is_in_latest_list(code)
    return sorted(known.namesakes_in_region(code, name or "")) if is_too_new else []


def _why_no_town(code: str | None, name: str | None, towns: list[str], known: Gazetteer) -> str:
    if code is not None and known.knows(code):
        town, bearers = known.identity(code), known.bearing(name or "")
        cause = f"{code} is {known.label(town)}, not {_few(map(known.label, bearers))}."
        return f"{cause} Correct the code or the name."
    if code is not None:
        town = f"{code} ({name[:80]})" if name else code
        return (
            f"no town in the deaths file or the seeds has the code {town}. Give its six-digit "
            "ISTAT code, such as 016024 for Bergamo. For a town that was merged away before 2020, "
            "give the one that took its place."
        )
    if name is None:
        return f"the row names no town. {MEND}"
    if towns:
        cause = f"several towns are named {name!r}: {_few(map(known.label, towns))}."
    else:
        cause = f"no town is named {name[:80]!r}."
        if nearest := known.nearest(name):
            cause += f" The nearest are: {', '.join(map(known.label, nearest))}."
    way_out = "Give" if towns else "Correct the name, or give"
    return f"{cause} {way_out} its code in a column municipality_code."


def with_towns(
    table: Table, rows: pl.DataFrame, known: Gazetteer, official: Official
) -> list[tuple[int, str | None, str]]:
    """Each row's line, area and town. One error names all the rows that have no one town."""
    found, faulty = [], []
    for line, area, code, name in rows.select("line", "areaname", CODE, NAME).rows():
        if code is not None:
            towns = _towns_coded(code, name, known)
        else:
            towns = _towns_named(name, known, official) if name else []
        if len(towns) == 1:
            found.append((line, area, towns[0]))
        else:
            faulty.append((line, code, name, towns))
    if not faulty:
        return found
    (line, code, name, towns), *others = faulty
    cause = _why_no_town(code, name, towns, known)
    if others:
        cause += " These towns are unknown or in doubt too: " + typed_lists.few(
            f"{' '.join(filter(None, row))[:80] or 'none'} (line {at:,})" for at, *row, _ in others
        )
        cause += "."
    raise table.error(line, cause)


def typed_rows(table: Table, notices: Notices, columns: list[str]) -> pl.DataFrame:
    present = [column for column in (CODE, NAME) if column in table.columns]
    frame = typed_lists.read_rows(table, [*columns, *present], notices, ROW_VALUES)
    frame = frame.with_columns(pl.lit(None, pl.String).alias(c) for c in {CODE, NAME} - {*present})
    frame = frame.with_columns(values.integers(table, frame, CODE))
    return frame.with_columns(values.code(pl.col(CODE), 6))


def _lists(
    tables: Iterable[Table], known: Gazetteer, official: Official, notices: Notices
) -> Iterator[tuple[Table, list[tuple[int, str | None, str]]]]:
    """Each file, with the line, area and town of its rows."""
    ministry = []
    for table in tables:
        is_typed = "areaname" in table.columns
        rows = (
            typed_rows(table, notices, ["areaname"])
            if is_typed
            else health_authorities.read_rows(table)
        )
        if rows.is_empty():
            notices.add("warning", Message("list-without-areas", file=table.source.name))
        elif is_typed:
            yield table, with_towns(table, rows, known, official)
        else:
            ministry.append((table, rows))
    for table, rows in health_authorities.of_latest_year(ministry, notices):
        # Its codes are sound and some of its names are not: 016083, Cortenuova, is CORTENOVA.
        is_known = pl.Series([known.knows(code) for code in rows[CODE]])
        rows = rows.with_columns(pl.when(~is_known).then(pl.col(NAME)))
        members = with_towns(table, rows, known, official)
        yield table, health_authorities.as_areas(table.source.name, members, known, notices)


def _restated(area: str, towns: set[str], known: Gazetteer, notices: Notices) -> set[str]:
    """The deaths file's codes for an area's towns, or none if it lacks any of them."""
    places = {town: known.place(town) for town in sorted(towns)}
    if lacking := {town for place in places.values() for town in place.lacking}:
        notices.add(
            "warning",
            Message("own-area-left-out", area=area, towns=sorted(map(known.label, lacking))),
        )
        return set()
    found = {town for place in places.values() for town in place.found}
    followed = []
    for town, place in places.items():
        where = [*map(known.label, sorted(place.found))]
        if place.is_part and not known.is_made_up_by(min(place.found), towns):
            notices.add(
                "warning",
                Message("own-area-holds-part", area=area, town=known.label(town), wholes=where),
            )
        elif place.found != {town}:
            relation = "within" if place.is_part else "same"
            followed.append(
                Message("town-followed", town=known.label(town), relation=relation, found=where)
            )
        elif apart := set(filter(known.is_held, known.parts(town))) - found:
            notices.add(
                "warning",
                Message(
                    "own-area-lacks-part",
                    area=area,
                    held=where,
                    towns=sorted(map(known.label, apart)),
                ),
            )
    if followed:
        notices.add("info", Message("own-area-followed", area=area, towns=sorted(followed)))
    return set(map(known.code_in_deaths, found))


def _warn_of_namesakes(
    areas: set[str], by_key: Official, official: pl.DataFrame, notices: Notices
) -> None:
    taken = set(map(name_key, areas))

    def way_to(code: str, level: str) -> str:
        """A group's code is a name, which an area of the user's may have taken too."""
        names = (code, *official.filter(area_code=code)["area_name"])
        free = next((x for x in names if name_key(x) not in taken), code)
        return Message("namesake-way", name=free, kind=level)

    namesakes = [
        Message("namesake", area=area, ways=(way_to(*each) for each in sorted(shared)))
        for area in areas
        if (shared := by_key.get(loose_key(area)))
    ]
    if namesakes:
        notices.add("warning", Message("own-area-namesakes", names=sorted(namesakes)))


def read_areas(
    tables: Iterable[Table], known: Gazetteer, official: pl.DataFrame, notices: Notices
) -> pl.DataFrame:
    """`official` has area_code, area_level and area_name: a row for each name of an area."""
    by_key: Official = defaultdict(set)
    for code, level, name in official.select("area_code", "area_level", "area_name").rows():
        by_key[loose_key(name)].add((code, level))
    codes = official.filter(pl.col("area_level") != "group")["area_code"]
    official_codes = set(map(name_key, set(codes)))
    names = typed_lists.Names("area", limits.MAX_OWN_AREAS)
    listed: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    authorities = set()
    for table, rows in _lists(tables, known, by_key, notices):
        for line, written, town in rows:
            area = names.checked(table, line, written)
            if name_key(area) in official_codes or known.knows(name_key(area)):
                cause = f"{area!r} is the code of an official area, and cannot name one of yours."
                raise table.error(line, f"{cause} Rename it, for example to 'District {area}'.")
            listed[area][table.source.name].add(town)
            if "areaname" not in table.columns:
                authorities.add(area)

    members = []
    for area, by_file in sorted(listed.items()):
        if len(set(map(frozenset, by_file.values()))) > 1:
            notices.add(
                "warning", Message("own-area-in-two-files", area=area, files=sorted(by_file))
            )
        towns = _restated(area, set().union(*by_file.values()), known, notices)
        members += [(area, code) for code in sorted(towns)]
    _warn_of_namesakes({area for area, _ in members}, by_key, official, notices)
    found = pl.DataFrame(members, SCHEMA, orient="row")
    return found.with_columns(is_health_authority=pl.col("area_name").is_in(authorities))
