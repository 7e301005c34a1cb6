"""Read the Ministry of Health's list of the towns in each health authority (ASL)."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace

import polars as pl

from mortality.messages import Message
from mortality.readers.formats import values
from mortality.readers.formats.tables import Table
from mortality.readers.lists.gazetteer import Gazetteer
from mortality.readers.lists.names import name_key
from mortality.readers.notices import Notices

YEAR, REGION, AUTHORITY, TOWN = "anno", "codiceregione", "codiceazienda", "codicecomune"
AUTHORITY_NAME, TOWN_NAME = "denominazioneazienda", "comune"
# A name without one of these, such as TRENTO or ROMA 4, would pass for a place's.
TITLE = re.compile(r"\b(AZIENDA|A?UL?SS?L?|AS|AS[LMPT]|ASU\w*|ASREM|ATS|AAS|APSS)\b", re.IGNORECASE)
Member = tuple[int, str | None, str]  # a line, its area and its town


def is_header(columns: list[str]) -> bool:
    return {REGION, AUTHORITY, AUTHORITY_NAME, TOWN} <= set(columns)


def read_rows(table: Table) -> pl.DataFrame:
    """The columns of a typed list of areas, with each row's year and its authority's codes."""
    numbers = [column for column in (YEAR, REGION, AUTHORITY, TOWN) if column in table.columns]
    texts = [column for column in (AUTHORITY_NAME, TOWN_NAME) if column in table.columns]
    frame = replace(table, keys=(TOWN, AUTHORITY, REGION)).read([*numbers, *texts])
    frame = frame.with_columns(values.integers(table, frame, column) for column in numbers)
    for column in (*numbers, AUTHORITY_NAME):
        label = table.label(column).replace("{", "").replace("}", "")
        values.refuse(table, frame, pl.col(column).is_null(), f"{label} is missing")
    return frame.select(
        "line",
        REGION,
        AUTHORITY,
        year=pl.col(YEAR) if YEAR in numbers else pl.lit(0),
        areaname=pl.col(AUTHORITY_NAME).str.replace_all(r"\s+", " "),
        municipalitycode=values.code(pl.col(TOWN), 6),
        municipalityname=pl.col(TOWN_NAME) if TOWN_NAME in texts else pl.lit(None, pl.String),
    )


def _with_area_names(rows: pl.DataFrame) -> pl.DataFrame:
    """An authority is known by its region and its code, since codes repeat and names may."""
    names: dict[tuple[int, int], str] = {}
    for region, code, name in rows.select(REGION, AUTHORITY, "areaname").rows():
        names.setdefault(
            (region, code), name if TITLE.search(name.replace(".", "")) else f"ASL {name}"
        )
    bearers = Counter(map(name_key, names.values()))
    for (region, code), name in names.items():
        if bearers[name_key(name)] > 1:
            names[region, code] = f"{name} ({region:03}-{code})"
    keys = rows.select(REGION, AUTHORITY).rows()
    return rows.with_columns(areaname=pl.Series([names[key] for key in keys]))


def of_latest_year(
    lists: list[tuple[Table, pl.DataFrame]], notices: Notices
) -> Iterator[tuple[Table, pl.DataFrame]]:
    years = {year for _, rows in lists for year in rows["year"].unique()} - {0}
    latest = max(years, default=0)
    if len(years) > 1:
        earlier = map(str, sorted(years - {latest}))
        notices.add(
            "info", Message("authorities-of-latest-year", year=str(latest), earlier=earlier)
        )
    for table, rows in lists:
        if (chosen := rows.filter(pl.col("year").is_in([latest, 0]))).height:
            yield table, _with_area_names(chosen)


def _joint_name(names: list[str]) -> str:
    """ASL ROMA 1 + 2 + 3."""
    stem = names[0].rpartition(" ")[0] + " "
    return " + ".join([names[0], *(name.removeprefix(stem) for name in names[1:])])


def _in_deaths(towns: set[str], known: Gazetteer) -> set[str]:
    return {found for town in towns for found in known.place(town).found}


def _joined(areas: dict[str, set[str]], known: Gazetteer) -> list[list[str]]:
    """The authorities in sets, of which no two share a town of the deaths file."""
    sets: list[tuple[list[str], set[str]]] = []
    for name, towns in sorted(areas.items()):
        names, held = [name], _in_deaths(towns, known)
        for other in [each for each in sets if each[1] & held]:
            sets.remove(other)
            names, held = names + other[0], held | other[1]
        sets.append((sorted(names), held))
    return [names for names, _ in sets]


def _tell_of_gaps(
    file: str,
    kept: dict[str, set[str]],
    dropped: dict[str, set[str]],
    known: Gazetteer,
    notices: Notices,
) -> None:
    if dropped:
        cut = sorted(name for name, towns in dropped.items() if _in_deaths(towns, known))
        code = "authorities-cut" if cut else "authorities-left-out"
        notices.add(
            "warning" if cut else "info", Message(code, file=file, count=len(dropped), cut=cut)
        )
    placed = _in_deaths(set().union(*kept.values(), *dropped.values()), known)
    provinces = {known.code_in_deaths(town)[:3] for town in placed}
    held = {town for code, _ in known.every_name() if known.is_held(town := known.identity(code))}
    if missed := [town for town in held - placed if known.code_in_deaths(town)[:3] in provinces]:
        notices.add(
            "warning",
            Message("authorities-miss-towns", file=file, towns=sorted(map(known.label, missed))),
        )


def as_areas(file: str, members: list[Member], known: Gazetteer, notices: Notices) -> list[Member]:
    """The authorities that the deaths file has whole, and can tell apart."""
    areas: dict[str, set[str]] = defaultdict(set)
    lines: dict[str, int] = {}
    for line, name, town in members:
        areas[name or ""].add(town)
        lines.setdefault(name or "", line)
    listed = set().union(*areas.values())
    kept, dropped = {}, {}
    for names in _joined(areas, known):
        name, towns = _joint_name(names), set().union(*(areas[each] for each in names))
        lines[name] = lines[names[0]]
        # A town that was split off since the list, or absorbed before it, goes with the other.
        towns |= {
            part for town in towns for part in known.parts(town) if known.is_held(part)
        } - listed
        if any(known.place(town).lacking for town in towns):
            dropped[name] = towns
            continue
        kept[name] = towns
        if len(names) > 1:
            counts = Counter(town for each in names for town in _in_deaths(areas[each], known))
            shared = sorted(known.label(town) for town, count in counts.items() if count > 1)
            notices.add("info", Message("authorities-joined", names=names, towns=shared, area=name))
    _tell_of_gaps(file, kept, dropped, known, notices)
    return [(lines[name], name, town) for name, towns in kept.items() for town in towns]
