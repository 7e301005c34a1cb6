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
        select count(distinct year) as years, max(calendar_date) as last_date from reference_days
    ),

    weights as (
        select
            source_date,
            sum(case when reference_year is null then weight else 0 end)::decimal(9, 1) as observed,
            sum(case when reference_year is null then 0 else weight end)::decimal(9, 1) as expected
        from period_days
        group by source_date
    ),

    towns as (
        select
            deaths_daily.municipality_code,
            sum(deaths_daily.deaths * weights.observed) as observed,
            sum(deaths_daily.deaths * weights.expected) as expected
        from deaths_daily
        inner join weights on deaths_daily.death_date = weights.source_date
        group by deaths_daily.municipality_code
    ),

    covered as (
        select
            area_towns.area_code,
            coalesce(towns.observed, 0) as observed,
            coalesce(towns.expected, 0) as expected
        from coverage
        inner join area_towns on coverage.municipality_code = area_towns.municipality_code
        cross join asked
        cross join reference
        left join towns on coverage.municipality_code = towns.municipality_code
        where asked.last_date is not null
            and coverage.reported_through >= greatest(asked.last_date, reference.last_date)
    ),

    totals as (
        select
            area_code,
            count(*)::integer as municipalities,
            sum(observed)::integer as observed_deaths,
            sum(expected)::double / nullif((select years from reference), 0) as expected_deaths
        from covered
        group by area_code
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
        round(100 * {{ ratio('totals.observed_deaths', 'totals.expected_deaths') }} - 100, 4) as p_score,
        asked.overlaps_reference_years,
        people.sex,
        people.age_from,
        people.age_to
    from totals
    inner join areas on totals.area_code = areas.area_code
    cross join asked
    cross join people
)
{% endmacro %}
