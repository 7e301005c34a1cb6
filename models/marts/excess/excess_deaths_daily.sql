{{ config(materialized='table') }}

with deaths as (
    select * from {{ ref('int_group_deaths') }}
),

reporting as (
    select * from {{ ref('int_province_days') }}
),

expected as (
    select * from {{ ref('int_daily_expected') }}
),

classes as (
    select * from {{ ref('age_classes') }}
),

strata as (
    select
        sex,
        ten_year_group as age_group,
        min(age_from) as age_from,
        if(count(age_to) = count(*), max(age_to), null) as age_to
    from {{ ref('int_strata') }}
    group by all
),

observed as (
    select
        deaths.province_code,
        deaths.death_date,
        deaths.sex,
        classes.ten_year_group as age_group,
        sum(deaths.deaths)::integer as deaths
    from deaths
    inner join classes on deaths.age_from = classes.age_from
    where
        deaths.death_date <= deaths.reported_through
        and deaths.death_date >= (select min(reporting.calendar_date) from reporting)
    group by all
)

select
    reporting.province_code,
    reporting.calendar_date as death_date,
    reporting.iso_year,
    reporting.iso_week,
    strata.sex,
    strata.age_group,
    strata.age_from,
    strata.age_to,
    reporting.municipalities,
    coalesce(observed.deaths, 0) as observed_deaths,
    coalesce(expected.deaths, 0) as expected_deaths,
    round(coalesce(observed.deaths, 0) - coalesce(expected.deaths, 0), 9) as excess_deaths
from reporting
cross join strata
left join observed
    on
        reporting.province_code = observed.province_code
        and reporting.calendar_date = observed.death_date
        and strata.sex = observed.sex
        and strata.age_group = observed.age_group
left join expected
    on
        reporting.province_code = expected.province_code
        and reporting.first_group = expected.first_group
        and reporting.month_day = expected.month_day
        and strata.sex = expected.sex
        and strata.age_group = expected.age_group
