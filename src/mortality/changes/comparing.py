"""Tell apart new days, revised deaths, a baseline that moved, other settings and other code."""

from collections.abc import Iterator
from datetime import date

import polars as pl

from mortality.changes.release import Release
from mortality.messages import Language
from mortality.questions import verdicts
from mortality.questions.wording import signed

MOST_FLIPS = 12  # that are named
SAME_DAYS = ["area_code", "period_name", "start_date", "end_date"]


def by_month(old: Release, new: Release) -> pl.DataFrame:
    keys = ["area_code", "year", "month"]
    before, now = (
        one.months.rename({name: f"{name}_{when}" for name in ("observed", "expected")})
        for one, when in ((old, "before"), (new, "now"))
    )
    figures = ["observed_before", "observed_now", "expected_before", "expected_now"]
    return before.join(now, keys, "full", coalesce=True).select(*keys, *figures).sort(keys)


def revisions(old: Release, new: Release) -> pl.DataFrame:
    """On the days that both cover: each region, day, sex and class whose deaths differ."""
    both = pl.concat([new.deaths, old.deaths.with_columns(-pl.col("deaths"))])
    day = pl.col("death_date")
    common = both.filter(day.is_in(old.days.implode()), day.is_in(new.days.implode()))
    return common.group_by(pl.exclude("deaths")).agg(pl.sum("deaths")).filter(pl.col("deaths") != 0)


def _dates(days: pl.Series, language: Language) -> str:
    ordered = days.sort()
    return language.dates(ordered[0], ordered[-1])


def _days(old: Release, new: Release, language: Language) -> Iterator[str]:
    for key, having, lacking in (("changes.newDays", new, old), ("changes.lostDays", old, new)):
        if len(days := having.days.filter(~having.days.is_in(lacking.days.implode()))):
            deaths = having.deaths.filter(pl.col("death_date").is_in(days.implode()))[
                "deaths"
            ].sum()
            when = _dates(days, language)
            yield language.counted(key, len(days), when=when, deaths=language.number(int(deaths)))


def _revised(revised: pl.DataFrame, language: Language) -> Iterator[str]:
    if revised.height:
        change = revised["deaths"]
        yield language.text(
            "changes.revised",
            net=signed(int(change.sum()), 0, language),
            added=language.number(int(change.clip(0).sum())),
            removed=language.number(-int(change.clip(None, 0).sum())),
            when=_dates(revised["death_date"], language),
        )


def _late(old: Release, new: Release, revised: pl.DataFrame, language: Language) -> Iterator[str]:
    """How the earlier file's correction fared, over the months that it corrected."""
    of_months = pl.col("period_name").str.contains(r"^month_\d{4}_\d\d$") & (
        pl.col("area_code") == "IT"
    )
    corrected = old.estimates.filter(of_months, pl.col("late_deaths") > 0).sort("start_date")
    if corrected.is_empty() or new.info["last_date"] <= old.info["last_date"]:
        return
    first: date = corrected["start_date"][0]
    came = int(revised.filter(pl.col("death_date") >= first)["deaths"].sum())
    open_months = new.estimates.filter(of_months, pl.col("start_date") <= old.info["last_date"])
    yield language.text(
        "changes.late",
        when=language.dates(first, old.info["last_date"]),
        foretold=language.number(float(corrected["late_deaths"].sum())),
        came=language.number(came),
        left=language.number(float(open_months["late_deaths"].sum())),
    )


def _baseline(pairs: pl.DataFrame, language: Language) -> Iterator[str]:
    """Italy's years that moved by a death or more. A year that was cut short counts its months."""
    italy = pairs.filter(area_code="IT").with_columns(year=pl.col("start_date").dt.year())
    kinds = (
        italy.filter(pl.col("period_name").str.starts_with(kind)) for kind in ("year_", "month_")
    )
    years = next(kinds)
    sums = pl.concat([years, next(kinds).join(years, "year", "anti")]).group_by("year")
    moved = sums.agg(change=(pl.col("expected_deaths_now") - pl.col("expected_deaths")).sum())
    if (moved := moved.filter(pl.col("change").abs() >= 0.5).sort("year")).height:
        each = [
            language.text("changes.inYear", change=signed(change, 0, language), year=str(year))
            for year, change in moved.rows()
        ]
        yield language.text("changes.baseline", years=language.listed(each))


def _causes(old: Release, new: Release, language: Language) -> Iterator[str]:
    if kinds := sorted({kind for kind, _ in old.inputs ^ new.inputs} - {"deaths"}):
        yield language.text("changes.files", kinds=language.listed(kinds))
    before, now = old.settings, new.settings
    if names := sorted(name for name in before.keys() & now.keys() if before[name] != now[name]):
        each = [
            language.text(
                "changes.setting", name=name, before=str(before[name]), now=str(now[name])
            )
            for name in names
        ]
        yield language.text("changes.settings", each=language.listed(each))
    seeds = {one.info.get("seeds_checksum") for one in (old, new)}
    if len(seeds - {None}) > 1:
        yield language.text("changes.seeds")
    if len({(one.info["schema_version"], one.info.get("code_checksum")) for one in (old, new)}) > 1:
        yield language.text("changes.code")


def flipped(pairs: pl.DataFrame) -> pl.DataFrame:
    """The latest first, and Italy before its regions."""
    sides = {
        name: verdicts.side(pl.col(f"lower{end}"), pl.col(f"upper{end}"))
        for name, end in (("before", ""), ("now", "_now"))
    }
    found = pairs.with_columns(**sides).filter(pl.col("before") != pl.col("now"))
    found = found.unique(["area_code", "start_date", "end_date"])
    return found.sort(
        "end_date",
        "start_date",
        pl.col("area_code") == "IT",
        "area_code",
        descending=[True, True, True, False],
    )


def _flips(pairs: pl.DataFrame, language: Language) -> Iterator[str]:
    if (found := flipped(pairs)).is_empty():
        yield language.text("changes.noFlips")
        return
    yield language.counted("changes.flips", found.height)
    for row in found.head(MOST_FLIPS).to_dicts():
        said = {
            x: language.text(f"verdict.{verdicts.NAMES[row[x]]}").lower() for x in ("before", "now")
        }
        when = language.dates(row["start_date"], row["end_date"])
        yield "- " + language.text(
            "changes.flip", area=language.known(row["area_name"]), when=when, **said
        )
    if found.height > MOST_FLIPS:
        yield "- " + language.counted("changes.moreFlips", found.height - MOST_FLIPS)


def in_words(old: Release, new: Release, language: Language) -> list[str]:
    revised = revisions(old, new)
    pairs = old.estimates.join(new.estimates, SAME_DAYS, suffix="_now")
    found = [
        *_days(old, new, language),
        *_revised(revised, language),
        *_late(old, new, revised, language),
        *_baseline(pairs, language),
        *_causes(old, new, language),
    ]
    stamps = [
        language.text(f"changes.{when}", stamp=one.stamp)
        for when, one in (("before", old), ("now", new))
    ]
    if not found and flipped(pairs).is_empty():
        return [*stamps, language.text("changes.nothing")]
    return [*stamps, *found, *_flips(pairs, language)]
