"""The report's queries for the figures of the three papers."""

from mortality.report.query_parts import (
    EVENT_YEAR,
    IS_STUDIED,
    MEMBERS,
    TOTAL,
    WEEK,
    Table,
    rounded,
    studied,
)

# Each method's own five age groups.
_FIVE_GROUPS = """if(
    method = 'negative_binomial',
    age_group in ('0-14', '15-64', '65-74', '75-84', '85+'),
    age_group in ('0-59', '60-69', '70-79', '80-89', '90+')
)"""
_STUDIED_PERIODS = f"""(
    select distinct period_name, start_date, end_date from excess_estimates
    where area_code = 'IT' and {TOTAL} and {IS_STUDIED}
)"""
_RANK_GROUP = "(rank > 3)::integer + (rank > 7)::integer + (rank > 22)::integer"  # Henry's


def _share(name: str, column: str) -> str:
    """As a percentage of the window `ages`, if that has a total above zero."""
    total = f"sum({column}) over ages"
    return rounded(1, **{name: f"if(round({total}, 2) > 0, 100 * {column} / {total}, null)"})


STUDIES = {
    # The fit counts seven days of every week, and leaves out the last one or two of a year.
    "fitted": Table(
        f"""select area_code, week_start as start_date, week_start + 6 as end_date, 7 as days,
            observed_deaths as observed, {rounded(0, fitted="fitted_deaths")}
        from fitted_weekly where age_group = 'all' order by all"""
    ),
    "daily": Table(
        f"""select area_code, age_group, death_date, sum(observed)::integer as observed,
            {rounded(1, expected="sum(expected)")}
        from (
            select province_code, if(age_from < 60, '0-59', age_group) as age_group, death_date,
                sum(observed_deaths) as observed, sum(expected_deaths) as expected
            from excess_deaths_daily where {studied("year(death_date)")} group by all
        ) join {MEMBERS} using (province_code) group by all order by all""",
        ("age_group",),
    ),
    "weekly_ages": Table(
        f"""select method, area_code, age_group, {WEEK}, {rounded(0, excess="excess_deaths")}
        from excess_estimates_weekly
        where sex = 'all' and {_FIVE_GROUPS} and {studied("year")} order by all""",
        ("method",),
    ),
    "ages": Table(
        f"""select method, period_name, area_code, age_group, is_significant,
            {rounded(2, smr="smr")}, {_share("people", "population")},
            {_share("usual", "expected_deaths")}, {_share("excess", "excess_deaths")}
        from (
            select *, (
                select sum(population) from population join {MEMBERS} using (province_code)
                where area_code = estimates.area_code and year = year(start_date)
                    and age_from between estimates.age_from and coalesce(estimates.age_to, 999)
                having bool_and(fits_deaths)
            ) as population
            from excess_estimates as estimates
            where sex = 'all' and {_FIVE_GROUPS} and {IS_STUDIED}
        )
        window ages as (partition by method, period_name, area_code) order by all"""
    ),
    "ages_by_sex": Table(
        f"""select method, period_name, area_code, age_group, sex,
            {rounded(0, excess="excess_deaths", excess_lower="excess_expectation_lower")},
            {rounded(0, excess_upper="excess_expectation_upper")},
            {rounded(2, smr="smr", smr_lower="smr_expectation_lower")},
            {rounded(2, smr_upper="smr_expectation_upper")}
        from excess_estimates
        where sex != 'all' and {_FIVE_GROUPS} and {IS_STUDIED} order by all""",
        ("method",),
    ),
    "sex_risks": Table(
        f"""select period_name, area_code, age_group,
            {rounded(0, male="male_excess_deaths", female="female_excess_deaths")},
            {rounded(2, male_ratio="male_ratio_to_baseline", risk="observed_risk_ratio")},
            {rounded(2, female_ratio="female_ratio_to_baseline")}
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
            from deaths_weekly join {MEMBERS} as members using (province_code)
            where age_from >= 40 and ({studied("year")} or {studied("year + 1")})
            group by area_code, sex, decade, year, week, week_start
            having bool_and(has_all_municipalities) and count(distinct province_code) = (
                select count(*) from {MEMBERS} as every where every.area_code = members.area_code
            )
        )
        window so_far as (partition by area_code, sex, decade, year order by week)
        qualify row_number() over so_far = week and ({studied("year")} or week = 52)
        order by all"""
    ),
    "covid": Table(
        f"""select method, area_code, {WEEK}, {rounded(0, excess="covid.excess_deaths")},
            registered_deaths as registered, covers_same_towns
        from excess_vs_covid as covid
        join (
            select distinct year, week, {WEEK} from excess_estimates_weekly
            where area_code = 'IT' and {TOTAL} and {studied("year")}
        ) using (year, week) order by all"""
    ),
    # A week belongs to the period that holds its middle day. A region that the deaths cover in part
    # has only that part's population. The demo's registered deaths are those of its own few towns.
    # The period without a name is Henry's: to the end of August.
    "registered": Table(
        f"""select period_name, region_code as area_code, sum(registered_deaths)::integer as deaths,
            max(week_start) + 6 as last_date,
            {rounded(1, rate="1e5 * sum(registered_deaths) / nullif(min(people.population), 0)")}
        from registered_covid_weekly
        join (
            from {_STUDIED_PERIODS} union all
            select '', make_date({EVENT_YEAR}, 1, 1), make_date({EVENT_YEAR}, 8, 31)
        ) on week_start + 3 between start_date and end_date
        join (
            select area_code, year, sum(population) as population
            from population join {MEMBERS} using (province_code) group by all
        ) as people on region_code = people.area_code and year(start_date) = people.year
        where (select is_demo from build_info)
            or region_code in (select area_code from excess_vs_covid where covers_same_towns)
        group by all having count(registered_deaths) = count(*) order by all"""
    ),
    "peaks": Table(
        f"""select method, period_name, area_code, peak_week_start, {rounded(2, smr="peak_smr")}
        from excess_peaks semi join {_STUDIED_PERIODS} using (period_name) order by all"""
    ),
    "concentration": Table(
        f"""select method, period_name, rank, {_RANK_GROUP} as rank_group, area_code,
            {rounded(1, excess="cumulative_excess_pct", people="cumulative_population_pct")}
        from excess_concentration semi join {_STUDIED_PERIODS} using (period_name) order by all"""
    ),
    "concentration_weeks": Table(
        f"""select method, period_name, {_RANK_GROUP} as rank_group, weeks.start_date,
            weeks.end_date, days, is_partial, {rounded(0, excess="sum(weeks.excess_deaths)")}
        from excess_concentration join {_STUDIED_PERIODS} as periods using (period_name)
        join excess_estimates_weekly as weeks using (method, area_code)
        where {TOTAL} and {studied("year")}
            and week_start + 3 between periods.start_date and periods.end_date
        group by all order by all"""
    ),
}
