{# `historical_mean` for any dates, in every area. #}
{% macro create_excess_between() %}
create macro excess_between(start_date, end_date) as table (
    with asked as (
        select
            'asked' as period_name,
            min(calendar.calendar_date) as first_date,
            max(calendar.calendar_date) as last_date,
            count(*) <= max(end_date::date - start_date::date) as is_partial,
            bool_or(calendar.is_reference_year) as overlaps_reference_years
        from calendar
        cross join {{ own_file('excess_between') }}
        where calendar.is_covered
            and calendar.calendar_date
                between {{ checked_start('start_date', 'end_date') }} and end_date::date
    ),

    people as (
        select
            case when count(distinct sex) = 1 then min(sex) else 'all' end as sex,
            min(age_from) as age_from,
            nullif(max(coalesce(age_to, 999)), 999) as age_to
        from coverage_by_stratum
        where is_covered
    ),

    {# In a macro's body, a bare start_date or end_date is the parameter. #}
    {{ period_days('asked', 'calendar', 'first_date', 'last_date') }},

    reference as (
        select count(distinct year) as years from calendar where is_reference_year
    ),

    weights as (
        select
            source_date,
            sum(case when reference_year is null then weight else 0 end)::decimal(9, 1) as observed,
            sum(case when reference_year is null then 0 else weight end)::decimal(9, 1) as expected
        from period_days
        group by source_date
    ),

    deaths as (
        select deaths_daily.municipality_code, deaths_daily.death_date, deaths_daily.deaths, 1 as is_real
        from deaths_daily
        anti join stand_in_deaths using (municipality_code, death_date)
        union all
        select municipality_code, death_date, deaths::decimal(12, 4), 0 from stand_in_deaths
    ),

    towns as (
        select
            deaths.municipality_code,
            sum(deaths.deaths * deaths.is_real * weights.observed) as observed,
            sum(deaths.deaths * weights.expected) as expected
        from deaths
        inner join weights on deaths.death_date = weights.source_date
        group by deaths.municipality_code
    ),

    {# The towns that reported all of it. #}
    covered as (
        select
            area_towns.area_code,
            coalesce(towns.observed, 0) as observed,
            coalesce(towns.expected, 0) as expected,
            coverage.has_reference_years and coverage.municipality_code not in (
                select coverage_gaps.municipality_code
                from coverage_gaps, asked
                where coverage_gaps.start_date <= asked.last_date
                    and coverage_gaps.end_date >= asked.first_date
            ) as is_counted
        from coverage
        inner join area_towns on coverage.municipality_code = area_towns.municipality_code
        left join towns on coverage.municipality_code = towns.municipality_code
    ),

    totals as (
        select
            area_code,
            (count(*) filter (where is_counted))::integer as municipalities,
            bool_and(is_counted) as has_all_municipalities,
            (sum(observed) filter (where is_counted))::integer as observed_deaths,
            (sum(expected) filter (where is_counted))::double
            / nullif((select years from reference), 0) as expected_deaths
        from covered
        group by area_code
        having bool_or(is_counted)
    )

    select
        totals.area_code,
        areas.area_level,
        areas.area_name,
        asked.first_date as start_date,
        asked.last_date as end_date,
        asked.is_partial,
        totals.municipalities,
        totals.observed_deaths,
        round(totals.expected_deaths, 4) as expected_deaths,
        round(totals.observed_deaths - totals.expected_deaths, 4) as excess_deaths,
        {{ p_score('totals.observed_deaths', 'totals.expected_deaths') }} as p_score,
        asked.overlaps_reference_years,
        people.sex,
        people.age_from,
        people.age_to,
        'historical_mean' as method,
        totals.has_all_municipalities,
        {{ stamp_columns() }}
    from totals
    inner join areas on totals.area_code = areas.area_code
    cross join asked
    cross join people
    where asked.last_date is not null
)
{% endmacro %}
