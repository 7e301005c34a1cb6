"""What the report shows, as queries on the published tables."""

# Each method's own five age groups.
_FIVE_GROUPS = """if(
    method = 'negative_binomial',
    age_group in ('0-14', '15-64', '65-74', '75-84', '85+'),
    age_group in ('0-59', '60-69', '70-79', '80-89', '90+')
)"""
_TOTAL = "sex = 'all' and age_group = 'all'"
_MEMBERS = """(
    select area_code as province_code, unnest([area_code, parent_code, 'IT']) as area_code
    from areas where area_level = 'province'
)"""
_DAILY = f"""(
    select area_code, death_date, if(age_from < 60, '0-59', age_group) as age_group,
        sum(observed_deaths)::integer as observed, sum(expected_deaths) as expected
    from excess_deaths_daily join {_MEMBERS} using (province_code) group by all
)"""

# Loaded when the page opens.
COMMON = {
    "build": "select is_demo, first_date, last_date, settings from build_info",
    "warnings": """select message from data_quality
        where severity = 'warning' and subject != 'demo' order by all""",
    "areas": "select area_code, area_level, area_name, parent_code from areas order by area_code",
    "periods": """select distinct period_name, start_date, end_date, is_partial
        from excess_estimates order by start_date, end_date desc, period_name""",
    "events": "from key_dates order by all",
    "scores": "from backtest_scores order by design, level, method",
    "history": """select country, year, round(life_expectancy, 1) as years
        from life_expectancy_history
        where year >= 1900 and (
            (select count(distinct country) from life_expectancy_history) <= 8
            or country in ('Italy', 'France', 'Spain', 'Sweden', 'United Kingdom', 'United States')
        ) order by all""",
    "registered": """select region_code, year, week, registered_deaths
        from registered_covid_weekly order by all""",
    "region_population": """select parent_code as region_code, year,
            round(sum(population)) as population
        from population join areas on province_code = area_code group by all order by all""",
    # The demo's registered deaths are those of its own few towns.
    "partial_regions": """select area_code from excess_vs_covid
        where not (select is_demo from build_info)
        group by area_code having not bool_or(covers_same_towns) order by all""",
}

# One part for each period, loaded when it is picked.
BY_PERIOD = {
    "totals": f"""select period_name, method, area_code, municipalities,
            observed_deaths as observed, expected_deaths as expected, excess_deaths as excess,
            excess_lower as lower, excess_upper as upper
        from excess_estimates where {_TOTAL} order by all""",
    "ages": f"""select period_name, method, area_code, age_group, round(smr, 2) as smr,
            is_significant, round(excess_deaths, 1) as excess,
            round(expected_deaths, 1) as expected,
            (
                select round(sum(population)) from population join {_MEMBERS} using (province_code)
                where area_code = estimates.area_code and year = year(start_date)
                    and age_from between estimates.age_from and coalesce(estimates.age_to, 999)
                having bool_and(fits_deaths)
            ) as population
        from excess_estimates as estimates where sex = 'all' and {_FIVE_GROUPS} order by all""",
    "peaks": """select period_name, method, area_code, peak_week_start,
            round(peak_smr, 2) as peak_smr
        from excess_peaks order by all""",
    "concentration": """select period_name, method, rank, area_code,
            round(cumulative_excess_pct, 1) as excess_pct,
            round(cumulative_population_pct, 1) as population_pct
        from excess_concentration order by all""",
}

# One part for each province, region and Italy.
BY_AREA = {
    "weekly": f"""select area_code, method, year, week, days, round(expected_deaths, 1) as expected,
            round(observed_deaths - excess_upper) as lower,
            round(observed_deaths - excess_lower) as upper, observed_deaths as observed
        from excess_estimates_weekly where {_TOTAL} order by all""",
    "fitted": """select area_code, year, week, observed_deaths as observed,
            round(fitted_deaths) as expected
        from fitted_weekly where age_group = 'all' order by all""",
    "weekly_ages": f"""select area_code, method, age_group, year, week,
            round(excess_deaths)::integer as excess
        from excess_estimates_weekly where sex = 'all' and {_FIVE_GROUPS} order by all""",
    "daily": f"""select area_code, age_group, min(death_date) as first_date,
            list(observed order by death_date) as observed,
            list(death_date - previous order by death_date) as steps,
            list(round(expected, 1) order by death_date) as expected
        from (
            select *, lag(death_date, 1, death_date)
                over (partition by area_code, age_group order by death_date) as previous
            from {_DAILY}
        ) group by all order by all""",
    # Only weeks that every town of the area reported, so that years can be set side by side.
    "by_sex": f"""select area_code, sex, year, week, max(days) as days,
            sum(deaths)::integer as deaths
        from deaths_weekly join {_MEMBERS} as members using (province_code)
        group by area_code, sex, year, week
        having bool_and(has_all_municipalities) and count(distinct province_code) = (
            select count(*) from {_MEMBERS} as every where every.area_code = members.area_code
        ) order by all""",
    "covid": """select area_code, method, year, week, round(excess_deaths) as excess,
            registered_deaths as registered
        from excess_vs_covid order by all""",
    "life": """select area_code, season, scenario, sex, year, round(life_expectancy, 2) as years,
            round(life_expectancy_lower, 2) as lower, round(life_expectancy_upper, 2) as upper,
            round(change_from_reference, 2) as change,
            round(change_from_reference_lower, 2) as change_lower,
            round(change_from_reference_upper, 2) as change_upper, null_reason
        from life_expectancy where age = 0 order by all""",
    "arriaga": """select area_code, season, scenario, sex, year, age_from,
            round(contribution_years, 3) as years
        from life_expectancy_decomposition
        where sex != 'all' and scenario != 'full_harvesting'
            and year in (select year(end_date) from excess_estimates)
        order by all""",
    "signals": f"""select area_code, year, week, round(z_score, 1) as z, is_flagged, is_provisional
        from signals where {_TOTAL} and week_start > (select last_date - 730 from build_info)
        order by all""",
    "episodes": f"""select area_code, start_date, end_date, round(excess_deaths) as excess,
            round(peak_z_score, 1) as z, is_provisional
        from episodes where {_TOTAL} order by all""",
}
