"""Every grouping of the deaths file's towns, but that of the health authorities."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping

import polars as pl

from mortality.errors import InputError
from mortality.messages import Message
from mortality.readers.formats.tables import Table
from mortality.readers.groupings import own, public
from mortality.readers.groupings.sorting import Listing, groups_of
from mortality.readers.lists.gazetteer import Gazetteer
from mortality.readers.notices import Notices

SCHEMA = pl.Schema(
    {"grouping": pl.String, "group_name": pl.String, "group_order": pl.Int32}
    | {"municipality_code": pl.String}
)
SIZE_LIMITS = (2_000, 10_000, 50_000, 250_000)
SIZES = ("Under 2,000", "2,000 to 10,000", "10,000 to 50,000", "50,000 to 250,000", "Over 250,000")


def is_header(columns: list[str]) -> bool:
    return own.is_header(columns) or public.is_header(columns)


def _latest(
    tables: Iterable[Table], known: Gazetteer, people: Mapping[str, float], notices: Notices
) -> Iterator[Listing]:
    found: dict[str, dict[float, Listing]] = {}
    for table in tables:
        dated: list[tuple[float, Listing]] = (
            [(-1, listing) for listing in own.listings(table, known, people, notices)]
            if own.is_header(table.columns)
            else [*public.listings(table, known)]
        )
        for year, listing in dated:
            by_year = found.setdefault(listing.name, {})
            other = by_year.get(year) or (
                by_year and min(year, *by_year) < 0 and by_year[min(by_year)]
            )
            if other and (other.labels, other.numbers) != (listing.labels, listing.numbers):
                cause = f"{other.file} also gives the grouping {listing.name}, and they differ."
                raise InputError(listing.file, f"{cause} Remove one, or rename your own.")
            by_year[year] = listing
    for name, by_year in sorted(found.items()):
        if len(by_year) > 1:
            notices.add("info", Message("grouping-of-latest", name=name, year=str(max(by_year))))
        yield by_year[max(by_year)]


def _town_sizes(known: Gazetteer, towns: Iterable[str], people: Mapping[str, float]) -> Listing:
    def size(town: str) -> float:
        return people.get(town) or sum(people.get(part, 0) for part in known.parts(town))

    labels = {town: SIZES[bisect_right(SIZE_LIMITS, size(town))] for town in towns if size(town)}
    return Listing("town_size", "seeds/municipalities.csv", SIZES, labels)


def read_groupings(
    tables: Iterable[Table], known: Gazetteer, people: Mapping[str, float], notices: Notices
) -> pl.DataFrame:
    """A row for each grouping and town. `people` is by a town's code, in any list."""
    people = {known.identity(code): size for code, size in people.items() if size}
    towns, rows = sorted(known.held_towns()), []
    for listing in [_town_sizes(known, towns, people), *_latest(tables, known, people, notices)]:
        is_size = listing.name == "town_size"
        groups = listing.labels if is_size else groups_of(listing, known, people)
        order = {name: at for at, name in enumerate([*listing.groups, own.UNCLASSIFIED], start=1)}
        for town in towns:
            group = groups.get(town, own.UNCLASSIFIED)
            rows.append((listing.name, group, order[group], known.code_in_deaths(town)))
        if lacking := sorted(known.label(town) for town in towns if town not in groups):
            said = Message(
                "grouping-lacks-towns", file=listing.file, name=listing.name, towns=lacking
            )
            notices.add("info" if is_size else "warning", said)
    return pl.DataFrame(rows, SCHEMA, orient="row")
