{{ config(materialized='table') }}

with deaths as (
    select * from {{ ref('int_deaths_weekly') }}
),

weeks as (
    select * from {{ ref('int_weeks') }}
),

reporting_groups as (
    select * from {{ ref('int_reporting_groups') }}
),

strata as (
    select * from {{ ref('int_strata') }}
),

exposure as (
    select
        province_code,
        year,
        sex,
        age_from,
        unnest(range(1, 53))::integer as week,
        nullif(unnest(person_years), 'nan'::double) as person_years
    from {{ ref('weekly_exposure') }}
),

units as (
    select * from {{ ref('int_population_units') }}
),

totals as (
    select
        province_code,
        year,
        week,
        sex,
        age_from,
        sum(deaths)::integer as deaths
    from deaths
    group by all
),

-- Towns can have deaths after a gap in their reports. Those are kept, in an incomplete week.
after_gaps as (
    select distinct
        deaths.province_code,
        deaths.year,
        deaths.week
    from deaths
    inner join weeks on deaths.year = weeks.year and deaths.week = weeks.week
    where deaths.reported_through < weeks.start_date
),

-- A week for which no town of the province reported is unknown, and gets no rows.
province_weeks as (
    select
        reporting_groups.province_code,
        weeks.year,
        weeks.week,
        weeks.week_start,
        weeks.days,
        weeks.is_partial,
        weeks.is_provisional,
        sum(
            if(
                reporting_groups.reported_through >= weeks.end_date,
                reporting_groups.municipalities, 0
            )
        )::integer as municipalities,
        bool_and(reporting_groups.reported_through >= weeks.end_date) as has_all_municipalities
    from weeks
    cross join reporting_groups
    left join after_gaps
        on
            reporting_groups.province_code = after_gaps.province_code
            and weeks.year = after_gaps.year
            and weeks.week = after_gaps.week
    group by
        reporting_groups.province_code, weeks.year, weeks.week, weeks.week_start,
        weeks.start_date, weeks.days, weeks.is_partial, weeks.is_provisional
    having
        max(reporting_groups.reported_through) >= weeks.start_date or count(after_gaps.week) > 0
)

select
    province_weeks.province_code,
    province_weeks.year,
    province_weeks.week,
    province_weeks.week_start,
    province_weeks.days,
    province_weeks.is_partial,
    province_weeks.is_provisional,
    strata.sex,
    strata.age_from,
    province_weeks.municipalities,
    province_weeks.has_all_municipalities,
    coalesce(totals.deaths, 0) as deaths,
    -- Where some towns are silent, the others' exposure needs their own population.
    case
        when province_weeks.has_all_municipalities or not units.is_shared_by_deaths
            then round(exposure.person_years, 6)
    end as person_years
from province_weeks
inner join units on province_weeks.province_code = units.province_code
cross join strata
left join totals
    on
        province_weeks.province_code = totals.province_code
        and province_weeks.year = totals.year
        and province_weeks.week = totals.week
        and strata.sex = totals.sex
        and strata.age_from = totals.age_from
left join exposure
    on
        province_weeks.province_code = exposure.province_code
        and province_weeks.year = exposure.year
        and province_weeks.week = exposure.week
        and strata.sex = exposure.sex
        and strata.age_from = exposure.age_from
