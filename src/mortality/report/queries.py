"""What the report shows, as queries on the published tables.

A fraction is cast to a decimal, which says how many digits the page gets. Rows are ordered so that
neighbours are alike, which makes them pack well.
"""

from mortality.questions.parts import PARTS
from mortality.report.query_parts import (
    IS_STUDIED,
    IS_TOWN,
    KIND,
    LAST_DAY,
    MEMBERS,
    TOTAL,
    WEEK,
    Table,
    interval,
    rounded,
    studied,
)
from mortality.report.study_queries import STUDIES

__all__ = ["COMMON", "ESTIMATES", "TABLES", "Table"]


# An excess always includes the deaths still to be registered, which are 0 but for the last months.
FIGURES = """municipalities, observed_deaths as observed, expected_deaths as expected,
    late_deaths as late, corrected_excess_deaths as excess,
    corrected_excess_lower as lower, corrected_excess_upper as upper"""
# What decides the wording of a sentence about a period.
IN_WORDS = """excess_lower as registered_lower, excess_upper as registered_upper,
    late_deaths_sd as late_sd, if(method = 'pooled', expected_upper, null) as expected_upper"""
REASONS = """start_date, end_date, expected_deaths as expected, corrected_excess_deaths as excess,
    from_heat, from_cold, from_influenza, from_other, days_without_weather, days_without_influenza,
    registered_covid_deaths as covid, registered_through"""
LEVELS = f"""sex, first_year, last_year, area_code, municipalities, deaths,
    {interval(0, "rate", "standardised_rate")}, {interval(2, "plain", "mortality_ratio")},
    {interval(2, "smoothed", "smoothed_ratio")}, {interval(1, "years", "life_expectancy")},
    mortality_ratio_lower as exact_plain_lower, mortality_ratio_upper as exact_plain_upper,
    smoothed_ratio_lower as exact_smoothed_lower, smoothed_ratio_upper as exact_smoothed_upper,
    is_projected, is_provisional, has_all_municipalities, null_reason"""

# These stand before the queries on a file that has no correction for late registration.
_UNCORRECTED = """0.0::double as late_deaths, 0.0::double as late_deaths_sd,
    excess_deaths as corrected_excess_deaths,
    excess_lower as corrected_excess_lower, excess_upper as corrected_excess_upper"""
WITHOUT_CORRECTION = f"""with
    excess_estimates as (select *, {_UNCORRECTED} from main.excess_estimates),
    excess_estimates_weekly as (select *, {_UNCORRECTED} from main.excess_estimates_weekly)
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
_WORKED_OUT = "excess_estimates excess_estimates_weekly excess_iso_weekly iso_episodes excess_peaks"


def with_only_own_area(literal: str) -> str:
    """Where the user's areas are not stored, all of them would take minutes to work out."""
    views = (
        f"""{name} as not materialized (
            from main.{name} where area_level != 'custom'
            union all from main.{name} where area_code = {literal}
        )"""
        for name in _WORKED_OUT.split()
    )
    return f"with {', '.join(views)} "


# A fifth of all estimates, and the least asked for. The page gives the query for them instead.
LEFT_OUT = f"""method in ('historical_mean', 'historical_rate') and {KIND} = 'month'
    and sex != 'all' and age_group != 'all'"""


def _files(kind: str) -> str:
    """For a credit, so without their folders."""
    names = "list_sort(list(distinct regexp_replace(file_name, '^[^(]*/', '')))"
    return f"""(
        select array_to_string({names}[:3], ', ') from input_files where kind = '{kind}'
    ) as {kind}_files"""


# Unpacked when the page opens.
COMMON = {
    "build": f"""select is_demo, first_date, columns('^(last_date|stamp)$'),
            settings::varchar as settings,
            (select min(calendar_date) from calendar where is_provisional) as provisional_from,
            exists (from input_files where file_name like '%open-meteo%')
            or exists (from data_quality where message like 'Temperatures were fetched%')
                as has_open_meteo,
            {_files("temperatures")}, {_files("influenza")}, {_files("outlines")}
        from build_info""",
    "areas": """select columns('^(area_.*|parent_code|abbreviation|is_extract|is_health.*)$')
        from areas order by area_code""",
    "periods": f"""select period_name, {KIND} as kind, min(start_date) as start_date,
            max(end_date) as end_date, bool_or(is_partial) as is_partial,
            bool_or({IS_TOWN}) as has_towns, bool_and({IS_STUDIED}) as is_studied
        from excess_estimates where {TOTAL}
        group by period_name order by start_date, end_date desc, period_name""",
    "groups": """select distinct area_level, method, sex, age_group, age_from, age_to
        from excess_estimates order by age_from, age_to nulls first, method, sex, area_level""",
}

# These have the columns of FIGURES.
ESTIMATES = {
    "estimates": Table(
        f"""select sex, age_group, method, area_code, period_name, {FIGURES}, {IN_WORDS}
        from excess_estimates where not {IS_TOWN} and not ({LEFT_OUT})
        order by method, area_code, period_name""",
        ("sex", "age_group"),
    ),
    "town_estimates": Table(
        f"""select sex, method, area_code, period_name, {FIGURES}, {IN_WORDS}
        from excess_estimates where {IS_TOWN} order by area_code, period_name""",
        ("sex", "method"),
    ),
    "iso_weeks": Table(
        f"""select sex, age_group, (end_date > {LAST_DAY} - 730)::integer as is_recent,
            area_code, iso_year, iso_week, {WEEK}, {FIGURES}
        from excess_iso_weekly order by area_code, start_date""",
        ("sex", "age_group", "is_recent"),
        needs="excess_iso_weekly",
    ),
    "weeks": Table(
        f"""select method, area_code, {WEEK}, {FIGURES}
        from excess_estimates_weekly where {TOTAL} order by area_code, start_date""",
        ("method",),
    ),
    "episodes": Table(
        f"""select area_code, sex, age_group, start_date, end_date, {FIGURES}
        from (
            select *, null::double as corrected_excess_lower, null::double as corrected_excess_upper
            from iso_episodes
        ) where end_date > {LAST_DAY} - 91
        order by {TOTAL} desc, end_date desc, excess_deaths desc, area_code, sex, age_group""",
        needs="iso_episodes",
    ),
}

LOOKUPS = {
    "other_names": Table(
        """select distinct area_code, name_key from area_names join areas using (area_code)
        where (precedence between 10 and 19 or (precedence = 20 and name_key like 'asl%'))
            and name_key !=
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
    "excluded_years": Table(
        "select distinct year from calendar where is_excluded order by all", needs="atlas"
    ),
    "events": Table("select event_date, event_name from key_dates order by all"),
}

# Places that the data lacks under that name: groups, redrawn provinces, and towns before or after
# a merger. A town that became part of another has that one as its only member.
COMPOSITES = """select area_code, area_level, area_name, member_code
    from area_matches(?) where area_level = 'group' and member_code is not null
    union select named_code, named_level, named_name, area_code from area_names
    where relation is not null order by all"""

_LIFE = {
    "life": Table(
        f"""select season, age, scenario, sex, area_code, year, null_reason,
            {interval(2, "years", "life_expectancy")},
            {interval(2, "change", "change_from_previous_year")}, cutoff_date,
            {interval(2, "from_reference", "change_from_reference")}
        from life_expectancy where age = 0 or season = 'full_year' order by all""",
        ("season",),
    ),
    "shortfall": Table(
        # As observed less expected, the sign that every other change on the page has.
        f"""select sex, area_code, year, {rounded(2, expected="expected_life_expectancy")},
            {rounded(2, gap="-shortfall_years", gap_lower="-shortfall_upper")},
            {rounded(2, gap_upper="-shortfall_lower")}
        from life_expectancy_shortfall where age = 0 order by all"""
    ),
    "contributions": Table(
        f"""select season, sex, scenario, area_code, year, age_from, is_open,
            {rounded(3, years="contribution_years")}
        from life_expectancy_decomposition
        where scenario != 'full_harvesting' and (season = 'full_year' or {studied("year")})
        order by all""",
        ("season", "sex"),
    ),
    "history": Table(
        f"""select country, year, {rounded(1, years="life_expectancy")}
        from life_expectancy_history
        where year >= 1900 and (
            (select count(distinct country) from life_expectancy_history) <= 8
            or country in ('Italy', 'France', 'Spain', 'Sweden', 'United Kingdom', 'United States')
        ) order by all"""
    ),
    "rates": Table(
        f"""select sex, area_code, year, {rounded(1, crude="crude_rate")},
            {interval(1, "standardised", "standardised_rate")}
        from death_rates order by all"""
    ),
}

_HEAT = {
    "heat": Table(
        f"""select sex, age_group, area_code, period_name, start_date, end_date, is_partial,
            is_provisional, days_hotter_than_fit, observed_deaths as observed,
            {rounded(0, deaths="heat_deaths", deaths_lower="heat_lower")},
            {rounded(0, deaths_upper="heat_upper")}, {rounded(1, percent="100 * heat_fraction")}
        from heat_deaths where {KIND} = 'summer' order by all""",
        needs="heat_deaths",
    ),
    "cold": Table(
        f"""select area_code, period_name, start_date, end_date, is_partial, is_provisional,
            observed_deaths as observed, {rounded(0, deaths="cold_deaths")}
        from heat_deaths where {KIND} = 'winter' and {TOTAL} order by all""",
        needs="heat_deaths",
    ),
    "risk": Table(
        f"""select province_code, percentile, is_minimum, {rounded(1, temperature="temperature")},
            {interval(3, "risk", "relative_risk")}
        from temperature_risk order by all""",
        needs="temperature_risk",
    ),
    "hottest": Table(
        f"""select province_code, {rounded(1, temperature="max(temperature)")},
            arg_max(death_date, (temperature, death_date)) as day, year(min(death_date)) as year
        from daily_mortality where temperature is not null group by all order by all""",
        needs="daily_mortality",
    ),
}

_AREA_DAYS = f"daily_mortality join {MEMBERS} using (province_code)"
_SUMS = f"""min(death_date) as start_date, max(death_date) as end_date,
    sum(expected_deaths) as expected, sum(corrected_excess_deaths) as excess,
    {", ".join(f"sum({part}) as {part}" for part in PARTS)}"""
# The days on which the bulletin has all of an area's regions.
_COVID = """(
    select area_code, report_date as death_date, sum(registered_deaths) as covid
    from (select *, unnest([region_code, 'IT']) as area_code from registered_covid_daily)
    group by all
    having area_code != 'IT' or count(*) = (select count(distinct region_code) from coverage)
)"""
_WHY = {
    # The sums of `why_for`, which would take a call for each period.
    "why": Table(
        f"""select area_code, period_name, {_SUMS},
            count(distinct death_date) filter (from_heat is null) as days_without_weather,
            count(distinct death_date) filter (from_influenza is null) as days_without_influenza,
            round(sum(covid / provinces))::integer as covid,
            max(death_date) filter (covid is not null) as registered_through
        from (
            select *, count(*) over (partition by area_code, death_date) as provinces
            from {_AREA_DAYS}
        ) left join {_COVID} using (area_code, death_date) join (
            select period_name, unnest(generate_series(start_date, end_date, interval 1 day))::date
                as death_date
            from excess_estimates where area_code = 'IT' and method = 'pooled' and {TOTAL}
        ) using (death_date) group by area_code, period_name order by all""",
        needs="daily_mortality",
    ),
    "why_weeks": Table(
        f"""select area_code, {_SUMS}
        from {_AREA_DAYS} group by area_code, date_trunc('week', death_date) order by all""",
        needs="daily_mortality",
    ),
    "influenza": Table(
        f"""select age_group, season, start_date, end_date, is_partial, is_provisional,
            {rounded(0, deaths="influenza_deaths", deaths_lower="influenza_lower")},
            {rounded(0, deaths_upper="influenza_upper", usual="usual_deaths")}
        from influenza_deaths order by all""",
        needs="influenza_deaths",
    ),
}

_ATLAS = {
    "atlas": Table(
        f"""select {LEVELS},
            {rounded(2, above_region=f"if({IS_TOWN}, null, probability_above_region)")}
        from atlas where sex = 'all' or not {IS_TOWN} order by all""",
        ("sex", "first_year", "last_year"),
        needs="atlas",
    ),
}

_CHECKS = {
    "signals": Table(
        f"""select area_code, {WEEK}, {rounded(1, z="corrected_z_score")},
            grade != 'none' as is_flagged
        from excess_iso_weekly where {TOTAL} and week_start > {LAST_DAY} - 730 order by all""",
        needs="iso_episodes",
    ),
    "scores": Table(
        f"""select design, method, level, {rounded(2, deviance="poisson_deviance")},
            {rounded(1, error="mean_absolute_pct_error", coverage="100 * coverage_95")}
        from backtest_scores order by all"""
    ),
}

TABLES = ESTIMATES | STUDIES | _LIFE | _HEAT | _WHY | _ATLAS | _CHECKS | LOOKUPS
