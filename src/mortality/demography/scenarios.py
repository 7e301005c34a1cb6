"""Ghislandi's two ways to finish a year from a cut-off date."""

from dataclasses import dataclass
from datetime import date

import numpy as np
import polars as pl

from mortality.demography import completion
from mortality.demography.exposure import Register, Year, province_members
from mortality.stats.arrays import Floats, Integers, axis, long

SEASONAL_FROM_AGE = 50  # younger people's deaths are spread evenly
LONGEST_SPLINE_DAYS = 45
RECENT_YEARS = 3
NO_REST_OF_YEAR = "the data lacks the rest of the year in the years that this scenario draws on"


def daily_shares(monthly: Floats, months: Integers, ages: Integers) -> Floats:
    """How the rest of a year's deaths fall [day, ..., class], for days in these `months`.

    `monthly` is the usual deaths [month 1 to 12, ..., class] after the cut-off.
    """
    days_left = np.bincount(months, minlength=13)[months]
    seasonal = monthly[months - 1] / days_left.reshape(-1, *[1] * (monthly.ndim - 1))
    is_seasonal = (ages >= SEASONAL_FROM_AGE) & (seasonal.sum(axis=0) > 0)
    weights = np.where(is_seasonal, seasonal, 1)
    return weights / weights.sum(axis=0)


def cutoffs(calendar: pl.DataFrame, wanted: date) -> list[date]:
    """The wanted cut-off if the data reaches or nears it, and the end of an unfinished year."""
    covered = calendar.filter("is_covered")["calendar_date"].sort()
    last: date = covered[-1]
    by_year = {} if (last.month, last.day) == (12, 31) else {last.year: last}
    if covered[0] <= wanted and wanted.year <= last.year:
        is_in_reach = (wanted - last).days <= LONGEST_SPLINE_DAYS
        by_year |= {wanted.year: wanted} if is_in_reach else {}
    return sorted(by_year.values())


@dataclass(frozen=True)
class _YearSoFar:
    """The towns that reported some of the year, by province, completed up to the cut-off."""

    provinces: pl.DataFrame
    members: Floats
    year: Year
    reported: Floats  # [day up to the cut-off, province, sex, class]
    late: Floats
    spline: Floats


def _year_so_far(register: Register, cutoff: date) -> _YearSoFar | None:
    year, days = register.year(cutoff.year), cutoff.timetuple().tm_yday
    known = min(int(year.known_days.max()), days)
    # What a filter took out of the middle of a year cannot be completed.
    if known == 0 or (known < days and year.days["is_covered"][known:].any()):
        return None
    members = province_members(register.groups)[1]
    is_reported = np.arange(known)[:, None] < year.known_days
    reported = year.deaths[:known] * is_reported[:, :, None, None]
    late = completion.follow_the_others(reported, year.known_days, members.argmax(axis=0))

    members *= year.known_days > 0
    members = members[members.any(axis=1)]
    provinces = (
        register.groups.filter(year.known_days > 0)
        .group_by("province_code")
        .agg(pl.col("^(reported_through|group_number)$").min(), pl.col("municipalities").sum())
        .sort("province_code")
    )
    parts = np.zeros((3, days, provinces.height, *reported.shape[2:]))
    parts[:2, :known] = np.einsum("pg,kdgsc->kdpsc", members, [reported, late], optimize=True)
    parts[2, known:] = completion.extend_by_spline(parts[:2, :known].sum(axis=0), days - known)
    return _YearSoFar(provinces, members, year.merged(members), *parts)


def completed_deaths(register: Register, wanted_cutoff: date) -> pl.DataFrame:
    """The deaths that completion adds, by province, day, sex, class and step."""
    frames = []
    for cutoff in cutoffs(register.calendar, wanted_cutoff):
        if so_far := _year_so_far(register, cutoff):
            dates = so_far.year.days.select(death_date="calendar_date")[: len(so_far.late)]
            steps = axis("step", ["late_municipalities", "spline"])
            axes = [steps, dates, so_far.provinces.select("province_code"), *register.strata.axes]
            frames.append(long(axes, deaths=np.stack([so_far.late, so_far.spline])))
    schema = {"step": pl.String, "death_date": pl.Date, "province_code": pl.String}
    empty = long([pl.DataFrame(schema=schema), *register.strata.axes], deaths=np.zeros(1))
    return pl.concat([empty, *frames]).filter(pl.col("deaths") > 0)


def _monthly_deaths(register: Register, year: int, members: Floats, after: int) -> Floats | None:
    """[month, province, sex, class] after the day `after` (MMDD), if the year is all there.

    A province in which some town lacks one of those days has NaN.
    """
    days = register.calendar.filter(year=year).sort("calendar_date")
    if days.is_empty() or not days["is_covered"].all():
        return None
    in_month = days["month"].to_numpy() == np.arange(1, 13)[:, None]
    in_month &= days["month_day"].to_numpy() > after
    deaths = register.daily_deaths(year)
    monthly = np.einsum("md,dgsc,pg->mpsc", in_month.astype(float), deaths, members, optimize=True)
    monthly[:, members @ ~register.is_known(days)[in_month.any(axis=0)].all(axis=0) > 0] = np.nan
    return monthly


def _recent_years(register: Register, year: int) -> list[int]:
    """The whole, ordinary years among the last few before `year`, or else the latest such year."""
    is_ordinary = pl.col("is_covered") & ~pl.any_horizontal(False, pl.col("^is_excluded$"))
    years = register.calendar.group_by("year").agg(is_ordinary.all().alias("usable"))
    usable = sorted(y for y in years.filter("usable")["year"] if y < year and y in register.years)
    return [y for y in usable if y >= year - RECENT_YEARS] or usable[-1:]


def _expected_deaths(register: Register, so_far: _YearSoFar, cutoff: date) -> Floats | None:
    """[month, province, sex, class] after the cut-off.

    The paper's counts suit the year after the reference years. In any other, both the population
    and its death rates have moved, so recent rates are applied to that year's people.
    """
    reference = sorted(set(register.calendar.filter("is_reference_year")["year"]))
    is_the_papers = bool(reference) and cutoff.year == reference[-1] + 1
    recent = [] if is_the_papers else _recent_years(register, cutoff.year)
    after = 100 * cutoff.month + cutoff.day
    months = [_monthly_deaths(register, y, so_far.members, after) for y in recent or reference]
    known = [monthly for monthly in months if monthly is not None]
    if not known:
        return None
    growth = np.ones_like(so_far.year.start)
    if recent:
        people = np.mean([register.people(year) for year in recent], axis=0)
        base = np.stack([people[row > 0].sum(axis=0) for row in so_far.members])
        np.divide(so_far.year.start, base, out=growth, where=base > 0)
    return np.ma.masked_invalid(known).mean(axis=0).filled(np.nan) * np.nan_to_num(growth, nan=1)


def _remaining_deaths(
    register: Register, so_far: _YearSoFar, cutoff: date
) -> tuple[Floats | None, dict[str, Floats | None]]:
    """The usual deaths by month after the cut-off, and each scenario's total for those days."""
    expected = _expected_deaths(register, so_far, cutoff)
    if expected is None:
        return None, {"business_as_usual": None, "full_harvesting": None}
    year_before = _monthly_deaths(register, cutoff.year - 1, so_far.members, 0)
    to_date = (so_far.reported + so_far.late + so_far.spline).sum(axis=0)
    return expected, {
        "business_as_usual": expected.sum(axis=0),
        "full_harvesting": None
        if year_before is None
        else np.maximum(year_before.sum(axis=0) - to_date, 0),
    }


def scenario_exposure(register: Register, wanted_cutoff: date) -> list[pl.DataFrame]:
    """A full year's deaths and person-years by province, under each scenario and cut-off."""
    frames = []
    for cutoff in cutoffs(register.calendar, wanted_cutoff):
        so_far = _year_so_far(register, cutoff) if cutoff.year in register.years else None
        if so_far is None:
            continue
        to_date = so_far.reported + so_far.late + so_far.spline
        months = so_far.year.days["month"].to_numpy()[len(to_date) :]
        expected, totals = _remaining_deaths(register, so_far, cutoff)
        for scenario, total in totals.items():
            deaths = exposure = np.full((1, *to_date.shape[1:]), np.nan)
            if expected is not None and total is not None:
                deaths = np.concatenate(
                    [to_date, total * daily_shares(expected, months, register.strata.age_from)]
                )
                exposure = so_far.year.person_years(deaths)
            rows = long(
                [so_far.provinces, *register.strata.axes],
                population=so_far.year.start,
                deaths=deaths.sum(axis=0),
                person_years=exposure.sum(axis=0),
                completed_deaths=(so_far.late + so_far.spline).sum(axis=0),
            )
            frames.append(
                rows.with_columns(
                    year=cutoff.year,
                    season=pl.lit("full_year"),
                    scenario=pl.lit(scenario),
                    exposure_method=pl.lit("recursion"),
                    needs_reports_through=date(cutoff.year, 1, 1),
                    cutoff_date=cutoff,
                    null_reason=pl.when(pl.col("deaths").is_null()).then(pl.lit(NO_REST_OF_YEAR)),
                )
            )
    return frames
