{{ config(materialized='table') }}

with deaths as (
    select * from {{ ref('int_deaths_weekly') }}
    union all by name
    select * from {{ ref('int_deaths_in_gaps') }}
),

province_weeks as (
    select * from {{ ref('int_province_weeks') }}
),

strata as (
    select * from {{ ref('int_strata') }}
),

exposure as (
    select * from {{ ref('int_weekly_person_years') }}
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
