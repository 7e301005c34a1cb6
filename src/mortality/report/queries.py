"""What the report shows, as queries on the published tables.

A fraction is cast to a decimal, which says how many digits the page gets. Rows are ordered so that
neighbours are alike, which makes them pack well.
"""

from typing import NamedTuple


class Table(NamedTuple):
    query: str
    split_by: tuple[str, ...] = ()  # the page unpacks the rows of one value of these at a time
    needs: str | None = None  # a table that a file of an earlier release lacks


# An excess always includes the deaths still to be registered, which are 0 but for the last months.
FIGURES = """municipalities, observed_deaths as observed, expected_deaths as expected,
    late_deaths as late, corrected_excess_deaths as excess,
    corrected_excess_lower as lower, corrected_excess_upper as upper"""

# These stand before the queries on a file that has no correction for late registration.
_UNCORRECTED = """0.0::double as late_deaths, excess_deaths as corrected_excess_deaths,
    excess_lower as corrected_excess_lower, excess_upper as corrected_excess_upper"""
WITHOUT_CORRECTION = f"""with
    excess_estimates as (select *, {_UNCORRECTED} from main.excess_estimates),
    excess_estimates_weekly as (select *, {_UNCORRECTED} from main.excess_estimates_weekly),
    episodes as (
        select *, null::integer as municipalities, null::double as excess_lower,
            null::double as excess_upper, {_UNCORRECTED}
        from main.episodes
    )
"""
# A file cannot hold every sex and age of many areas of the user's own, and stay small.
MOST_DETAILED_AREAS = 20
_HAS_DETAIL = f"""area_level != 'custom'
    or (select count(*) from areas where area_level = 'custom') <= {MOST_DETAILED_AREAS}"""
_KEPT = f"{_HAS_DETAIL} or (sex = 'all' and age_group = 'all')"
WITHOUT_OWN_DETAIL = f"""with
    excess_estimates as not materialized (from main.excess_estimates where {_KEPT}),
    excess_iso_weekly as not materialized (from main.excess_iso_weekly where {_KEPT}),
    excess_estimates_weekly as not materialized (
        from main.excess_estimates_weekly where {_HAS_DETAIL}
    )
"""

_TOTAL = "sex = 'all' and age_group = 'all'"
_IS_TOWN = "area_level = 'municipality'"
_WEEK = "start_date, end_date, days, is_partial"
_LAST_DAY = "(select last_date from build_info)"
_EVENT_YEAR = "(select year((settings::json ->> 'event_start')::date) from build_info)"
_KIND = r"""case
    when regexp_full_match(period_name, '(year|summer)_\d{4}|winter_\d{4}_\d\d')
        or regexp_full_match(period_name, 'month_\d{4}_(0[1-9]|1[0-2])')
    then split_part(period_name, '_', 1) else 'named' end"""
_MEMBERS = """(
    select area_code as province_code, unnest([area_code, parent_code, 'IT']) as area_code
    from areas where area_level = 'province'
)"""
# Each method's own five age groups.
_FIVE_GROUPS = """if(
    method = 'negative_binomial',
    age_group in ('0-14', '15-64', '65-74', '75-84', '85+'),
    age_group in ('0-59', '60-69', '70-79', '80-89', '90+')
)"""
# A fifth of all estimates, and the least asked for. The page gives the query for them instead.
LEFT_OUT = f"""method in ('historical_mean', 'historical_rate') and {_KIND} = 'month'
    and sex != 'all' and age_group != 'all'"""


def _studied(year: str) -> str:
    """The papers are about the year of the event and the next."""
    return f"{year} - {_EVENT_YEAR} in (0, 1)"


_IS_STUDIED = f"""{_studied("year(start_date)")} and {_studied("year(end_date)")}
    and {_KIND} in ('named', 'year')"""
_STUDIED_PERIODS = f"""(
    select distinct period_name, start_date, end_date from excess_estimates
    where area_code = 'IT' and {_TOTAL} and {_IS_STUDIED}
)"""
_RANK_GROUP = "(rank > 3)::integer + (rank > 7)::integer + (rank > 22)::integer"  # Henry's


def _rounded(digits: int, **columns: str) -> str:
    return ", ".join(
        f"({value})::decimal(18, {digits}) as {name}" for name, value in columns.items()
    )


def _interval(digits: int, name: str, column: str) -> str:
    ends = {f"{name}_{end}": f"{column}_{end}" for end in ("lower", "upper")}
    return _rounded(digits, **{name: column}, **ends)


def _share(name: str, column: str) -> str:
    """As a percentage of the window `ages`, if that has a total above zero."""
    total = f"sum({column}) over ages"
    return _rounded(1, **{name: f"if(round({total}, 2) > 0, 100 * {column} / {total}, null)"})


# Unpacked when the page opens.
COMMON = {
    "build": """select is_demo, first_date, last_date, settings::varchar as settings,
            (select min(calendar_date) from calendar where is_provisional) as provisional_from,
            exists (from input_files where file_name like '%open-meteo%')
            or exists (from data_quality where message like 'Temperatures were fetched%')
                as has_open_meteo,
            exists (from input_files where kind = 'temperatures') as has_temperatures
        from build_info""",
    "warnings": """select message from data_quality
        where severity = 'warning' and subject != 'demo' order by all""",
    "areas": """select columns('^(area_.*|parent_code|abbreviation)$') from areas
        order by area_code""",
    "periods": f"""select period_name, {_KIND} as kind, min(start_date) as start_date,
            max(end_date) as end_date, bool_or(is_partial) as is_partial,
            bool_or({_IS_TOWN}) as has_towns, bool_and({_IS_STUDIED}) as is_studied
        from excess_estimates where {_TOTAL}
        group by period_name order by start_date, end_date desc, period_name""",
    "groups": """select distinct area_level, method, sex, age_group, age_from, age_to
        from excess_estimates order by age_from, age_to nulls first, method, sex, area_level""",
}

# These have the columns of FIGURES.
ESTIMATES = {
    "estimates": Table(
        f"""select sex, age_group, method, area_code, period_name, {FIGURES}
        from excess_estimates where not {_IS_TOWN} and not ({LEFT_OUT})
        order by method, area_code, period_name""",
        ("sex", "age_group"),
    ),
    "town_estimates": Table(
        f"""select sex, method, area_code, period_name, {FIGURES}
        from excess_estimates where {_IS_TOWN} order by area_code, period_name""",
        ("sex", "method"),
    ),
    "iso_weeks": Table(
        f"""select sex, age_group, (end_date > {_LAST_DAY} - 730)::integer as is_recent,
            area_code, iso_year, iso_week, {_WEEK}, {FIGURES}
        from excess_iso_weekly order by area_code, start_date""",
        ("sex", "age_group", "is_recent"),
        needs="excess_iso_weekly",
    ),
    "weeks": Table(
        f"""select method, area_code, {_WEEK}, {FIGURES}
        from excess_estimates_weekly where {_TOTAL} order by area_code, start_date""",
        ("method",),
    ),
    "episodes": Table(
        f"""select area_code, sex, age_group, start_date, end_date, {FIGURES}
        from episodes where end_date > {_LAST_DAY} - 91
        order by {_TOTAL} desc, end_date desc, excess_deaths desc, area_code, sex, age_group"""
    ),
}

LOOKUPS = {
    "other_names": Table(
        """select distinct area_code, name_key from area_names join areas using (area_code)
        where precedence between 10 and 19 and name_key !=
            regexp_replace(lower(strip_accents(areas.area_name)), '[^\\pL\\pN]', '', 'g')
        order by all""",
        needs="area_names",
    ),
    "own_towns": Table(
        """select area_code, municipality_code from area_towns
        where area_level = 'custom' order by all""",
        needs="area_towns",
    ),
    # No row, unless the deaths file was filtered by sex or age.
    "people_held": Table(
        """select if(count(distinct sex) = 1, min(sex), 'all') as sex, min(age_from) as age_from,
            nullif(max(coalesce(age_to, 999)), 999) as age_to
        from coverage_by_stratum where is_covered
        having count(*) < (select count(*) from coverage_by_stratum)""",
        needs="coverage_by_stratum",
    ),
    "events": Table("select event_date, event_name from key_dates order by all"),
}

# Places that the data lacks under that name: groups, redrawn provinces, and towns before or after
# a merger. A town that became part of another has that one as its only member.
COMPOSITES = """select area_code, area_level, area_name, member_code
    from area_matches(?) where area_level = 'group' and member_code is not null
    union select named_code, named_level, named_name, area_code from area_names
    where relation is not null order by all"""
OUTLOOK = f"""area_code, start_date, end_date, days, past_years, is_partial as lacks_days,
    {_rounded(2, expected="expected_deaths", from_heat="from_heat", from_cold="from_cold")},
    {_rounded(2, weather="from_weather", lower="excess_lower", upper="excess_upper")}"""

_LIFE = {
    "life": Table(
        f"""select season, age, scenario, sex, area_code, year, null_reason,
            {_interval(2, "years", "life_expectancy")},
            {_interval(2, "change", "change_from_previous_year")}, cutoff_date,
            {_interval(2, "from_reference", "change_from_reference")}
        from life_expectancy where age = 0 or season = 'full_year' order by all""",
        ("season",),
    ),
    "shortfall": Table(
        # As observed less expected, the sign that every other change on the page has.
        f"""select sex, area_code, year, {_rounded(2, expected="expected_life_expectancy")},
            {_rounded(2, gap="-shortfall_years", gap_lower="-shortfall_upper")},
            {_rounded(2, gap_upper="-shortfall_lower")}
        from life_expectancy_shortfall where age = 0 order by all"""
    ),
    "contributions": Table(
        f"""select season, sex, scenario, area_code, year, age_from, is_open,
            {_rounded(3, years="contribution_years")}
        from life_expectancy_decomposition
        where scenario != 'full_harvesting' and (season = 'full_year' or {_studied("year")})
        order by all""",
        ("season", "sex"),
    ),
    "history": Table(
        f"""select country, year, {_rounded(1, years="life_expectancy")}
        from life_expectancy_history
        where year >= 1900 and (
            (select count(distinct country) from life_expectancy_history) <= 8
            or country in ('Italy', 'France', 'Spain', 'Sweden', 'United Kingdom', 'United States')
        ) order by all"""
    ),
    "rates": Table(
        f"""select sex, area_code, year, {_rounded(1, crude="crude_rate")},
            {_interval(1, "standardised", "standardised_rate")}
        from death_rates order by all"""
    ),
}

_HEAT = {
    "heat": Table(
        f"""select sex, age_group, area_code, period_name, start_date, end_date, is_partial,
            is_provisional, days_hotter_than_fit, observed_deaths as observed,
            {_rounded(0, deaths="heat_deaths", deaths_lower="heat_lower")},
            {_rounded(0, deaths_upper="heat_upper")}, {_rounded(1, percent="100 * heat_fraction")}
        from heat_deaths where {_KIND} = 'summer' order by all""",
        needs="heat_deaths",
    ),
    "risk": Table(
        f"""select province_code, percentile, is_minimum, {_rounded(1, temperature="temperature")},
            {_interval(3, "risk", "relative_risk")}
        from temperature_risk order by all""",
        needs="temperature_risk",
    ),
    "hottest": Table(
        f"""select province_code, {_rounded(1, temperature="max(temperature)")},
            arg_max(death_date, (temperature, death_date)) as day, year(min(death_date)) as year
        from daily_mortality where temperature is not null group by all order by all""",
        needs="daily_mortality",
    ),
}

_PARTS = "from_heat", "from_cold", "from_influenza", "from_other"
_AREA_DAYS = f"daily_mortality join {_MEMBERS} using (province_code)"
_WHY = {
    # The sums of `why_for`, which would take a call for each period.
    "why": Table(
        f"""select area_code, period_name, min(death_date) as start_date,
            max(death_date) as end_date, (sum(expected_deaths) < 20)::integer as digits,
            {_rounded(1, excess="sum(corrected_excess_deaths)")},
            {_rounded(2, **{part: f"sum({part})" for part in _PARTS})},
            count(distinct death_date) filter (from_heat is null) as days_without_weather,
            count(distinct death_date) filter (from_influenza is null) as days_without_influenza
        from {_AREA_DAYS} join (
            select period_name, unnest(generate_series(start_date, end_date, interval 1 day))::date
                as death_date
            from excess_estimates where area_code = 'IT' and method = 'pooled' and {_TOTAL}
        ) using (death_date) group by area_code, period_name order by all""",
        needs="daily_mortality",
    ),
    "why_weeks": Table(
        f"""select area_code, min(death_date) as start_date, max(death_date) as end_date,
            {_rounded(0, excess="sum(corrected_excess_deaths)")},
            {_rounded(0, **{part: f"sum({part})" for part in _PARTS})}
        from {_AREA_DAYS} group by area_code, date_trunc('week', death_date) order by all""",
        needs="daily_mortality",
    ),
    "influenza": Table(
        f"""select age_group, season, start_date, end_date, is_partial, is_provisional,
            {_rounded(0, deaths="influenza_deaths", deaths_lower="influenza_lower")},
            {_rounded(0, deaths_upper="influenza_upper", usual="usual_deaths")}
        from influenza_deaths order by all""",
        needs="influenza_deaths",
    ),
}

_ATLAS = {
    "atlas": Table(
        f"""select sex, first_year, last_year, area_code, municipalities, deaths,
            {_interval(0, "rate", "standardised_rate")}, {_rounded(2, plain="mortality_ratio")},
            {_interval(2, "ratio", "smoothed_ratio")}, {_interval(1, "years", "life_expectancy")},
            (smoothed_ratio_lower > 1)::integer - (smoothed_ratio_upper < 1)::integer as side,
            is_projected, is_provisional, has_all_municipalities, null_reason
        from atlas where sex = 'all' or not {_IS_TOWN} order by all""",
        ("sex", "first_year", "last_year"),
        needs="atlas",
    ),
}

_STUDIES = {
    # The fit counts seven days of every week, and leaves out the last one or two of a year.
    "fitted": Table(
        f"""select area_code, week_start as start_date, week_start + 6 as end_date, 7 as days,
            observed_deaths as observed, {_rounded(0, fitted="fitted_deaths")}
        from fitted_weekly where age_group = 'all' order by all"""
    ),
    "daily": Table(
        f"""select area_code, age_group, death_date, sum(observed)::integer as observed,
            {_rounded(1, expected="sum(expected)")}
        from (
            select province_code, if(age_from < 60, '0-59', age_group) as age_group, death_date,
                sum(observed_deaths) as observed, sum(expected_deaths) as expected
            from excess_deaths_daily where {_studied("year(death_date)")} group by all
        ) join {_MEMBERS} using (province_code) group by all order by all""",
        ("age_group",),
    ),
    "weekly_ages": Table(
        f"""select method, area_code, age_group, {_WEEK}, {_rounded(0, excess="excess_deaths")}
        from excess_estimates_weekly
        where sex = 'all' and {_FIVE_GROUPS} and {_studied("year")} order by all""",
        ("method",),
    ),
    "ages": Table(
        f"""select method, period_name, area_code, age_group, is_significant,
            {_rounded(2, smr="smr")}, {_share("people", "population")},
            {_share("usual", "expected_deaths")}, {_share("excess", "excess_deaths")}
        from (
            select *, (
                select sum(population) from population join {_MEMBERS} using (province_code)
                where area_code = estimates.area_code and year = year(start_date)
                    and age_from between estimates.age_from and coalesce(estimates.age_to, 999)
                having bool_and(fits_deaths)
            ) as population
            from excess_estimates as estimates
            where sex = 'all' and {_FIVE_GROUPS} and {_IS_STUDIED}
        )
        window ages as (partition by method, period_name, area_code) order by all"""
    ),
    "ages_by_sex": Table(
        f"""select method, period_name, area_code, age_group, sex,
            {_rounded(0, excess="excess_deaths", excess_lower="excess_expectation_lower")},
            {_rounded(0, excess_upper="excess_expectation_upper")},
            {_rounded(2, smr="smr", smr_lower="smr_expectation_lower")},
            {_rounded(2, smr_upper="smr_expectation_upper")}
        from excess_estimates
        where sex != 'all' and {_FIVE_GROUPS} and {_IS_STUDIED} order by all""",
        ("method",),
    ),
    "sex_risks": Table(
        f"""select period_name, area_code, age_group,
            {_rounded(0, male="male_excess_deaths", female="female_excess_deaths")},
            {_rounded(2, male_ratio="male_ratio_to_baseline", risk="observed_risk_ratio")},
            {_rounded(2, female_ratio="female_ratio_to_baseline")}
        from sex_risk_ratios semi join {_STUDIED_PERIODS} using (period_name)
        where age_group != '40+' order by all"""
    ),
    # Only the weeks from New Year that every town of the area reported, so that years compare.
    "cumulative": Table(
        f"""select area_code, sex, decade, year, week, week_start + days - 1 as end_date,
            (sum(deaths) over so_far)::integer as deaths
        from (
            select area_code, sex, least(age_from // 10 * 10, 90) as decade, year, week,
                week_start, max(days) as days, sum(deaths) as deaths
            from deaths_weekly join {_MEMBERS} as members using (province_code)
            where age_from >= 40 and ({_studied("year")} or {_studied("year + 1")})
            group by area_code, sex, decade, year, week, week_start
            having bool_and(has_all_municipalities) and count(distinct province_code) = (
                select count(*) from {_MEMBERS} as every where every.area_code = members.area_code
            )
        )
        window so_far as (partition by area_code, sex, decade, year order by week)
        qualify row_number() over so_far = week and ({_studied("year")} or week = 52)
        order by all"""
    ),
    "covid": Table(
        f"""select method, area_code, {_WEEK}, {_rounded(0, excess="covid.excess_deaths")},
            registered_deaths as registered, covers_same_towns
        from excess_vs_covid as covid
        join excess_estimates_weekly using (method, area_code, year, week)
        where {_TOTAL} and {_studied("year")} order by all"""
    ),
    # A week belongs to the period that holds its middle day. A region that the deaths cover in part
    # has only that part's population. The demo's registered deaths are those of its own few towns.
    # The period without a name is Henry's: to the end of August.
    "registered": Table(
        f"""select period_name, region_code as area_code, sum(registered_deaths)::integer as deaths,
            max(week_start) + 6 as last_date,
            {_rounded(1, rate="1e5 * sum(registered_deaths) / nullif(min(people.population), 0)")}
        from registered_covid_weekly
        join (
            from {_STUDIED_PERIODS} union all
            select '', make_date({_EVENT_YEAR}, 1, 1), make_date({_EVENT_YEAR}, 8, 31)
        ) on week_start + 3 between start_date and end_date
        join (
            select area_code, year, sum(population) as population
            from population join {_MEMBERS} using (province_code) group by all
        ) as people on region_code = people.area_code and year(start_date) = people.year
        where (select is_demo from build_info)
            or region_code in (select area_code from excess_vs_covid where covers_same_towns)
        group by all having count(registered_deaths) = count(*) order by all"""
    ),
    "peaks": Table(
        f"""select method, period_name, area_code, peak_week_start, {_rounded(2, smr="peak_smr")}
        from excess_peaks semi join {_STUDIED_PERIODS} using (period_name) order by all"""
    ),
    "concentration": Table(
        f"""select method, period_name, rank, {_RANK_GROUP} as rank_group, area_code,
            {_rounded(1, excess="cumulative_excess_pct", people="cumulative_population_pct")}
        from excess_concentration semi join {_STUDIED_PERIODS} using (period_name) order by all"""
    ),
    "concentration_weeks": Table(
        f"""select method, period_name, {_RANK_GROUP} as rank_group, weeks.start_date,
            weeks.end_date, days, is_partial, {_rounded(0, excess="sum(weeks.excess_deaths)")}
        from excess_concentration join {_STUDIED_PERIODS} as periods using (period_name)
        join excess_estimates_weekly as weeks using (method, area_code)
        where {_TOTAL} and {_studied("year")}
            and week_start + 3 between periods.start_date and periods.end_date
        group by all order by all"""
    ),
}

_CHECKS = {
    "signals": Table(
        f"""select area_code, week_start as start_date, end_date,
            end_date - week_start + 1 as days, end_date - week_start < 6 as is_partial,
            {_rounded(1, z="z_score")}, is_flagged
        from signals where {_TOTAL} and week_start > {_LAST_DAY} - 730 order by all"""
    ),
    "scores": Table(
        f"""select design, method, level, {_rounded(2, deviance="poisson_deviance")},
            {_rounded(1, error="mean_absolute_pct_error", coverage="100 * coverage_95")}
        from backtest_scores order by all"""
    ),
}

TABLES = ESTIMATES | _STUDIES | _LIFE | _HEAT | _WHY | _ATLAS | _CHECKS | LOOKUPS
