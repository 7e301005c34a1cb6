{{ config(materialized='table') }}

with deaths as (
    select * from {{ ref('int_deaths') }}
),

calendar as (
    select * from {{ ref('int_calendar') }}
    where is_covered
),

reference_years as (
    select * from {{ ref('int_reference_years') }}
),

reporting_groups as (
    select * from {{ ref('int_reporting_groups') }}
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

days as (
    select calendar.* from calendar
    where calendar.year in (select reference_years.year from reference_years)
),

-- Each day of the year is a period of its own, so it follows the rule for short ranges.
days_of_the_year as (
    select
        month_day as period_name,
        min(calendar_date) as start_date,
        min(calendar_date) as end_date
    from days
    group by all
),

{{ period_days('days_of_the_year', 'calendar') }},

reference_weights as (
    select
        period_name as month_day,
        source_date,
        {{ exact('weight / sum(weight) over (partition by period_name)') }} as weight
    from period_days
    where reference_year is not null
),

expected as (
    select
        deaths.province_code,
        deaths.reported_through,
        reference_weights.month_day,
        deaths.sex,
        classes.ten_year_group as age_group,
        {{ exact('sum(deaths.deaths * reference_weights.weight)') }} as deaths
    from deaths
    inner join reference_weights on deaths.death_date = reference_weights.source_date
    inner join classes on deaths.age_from = classes.age_from
    group by all
),

reporting as (
    select
        reporting_groups.province_code,
        days.calendar_date,
        days.month_day,
        days.iso_year,
        days.iso_week,
        min(reporting_groups.reported_through) as first_group,
        sum(reporting_groups.municipalities)::integer as municipalities
    from days
    inner join reporting_groups on days.calendar_date <= reporting_groups.reported_through
    group by all
),

-- The expectation of each group together with all those that reported for longer.
expected_from_group as (
    select
        expected.province_code,
        reporting_groups.reported_through as first_group,
        expected.month_day,
        expected.sex,
        expected.age_group,
        sum(expected.deaths)::double as deaths
    from expected
    inner join reporting_groups
        on
            expected.province_code = reporting_groups.province_code
            and expected.reported_through >= reporting_groups.reported_through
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
    inner join days on deaths.death_date = days.calendar_date
    inner join classes on deaths.age_from = classes.age_from
    where deaths.death_date <= deaths.reported_through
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
    coalesce(expected_from_group.deaths, 0) as expected_deaths,
    round(coalesce(observed.deaths, 0) - coalesce(expected_from_group.deaths, 0), 9)
        as excess_deaths
from reporting
cross join strata
left join observed
    on
        reporting.province_code = observed.province_code
        and reporting.calendar_date = observed.death_date
        and strata.sex = observed.sex
        and strata.age_group = observed.age_group
left join expected_from_group
    on
        reporting.province_code = expected_from_group.province_code
        and reporting.first_group = expected_from_group.first_group
        and reporting.month_day = expected_from_group.month_day
        and strata.sex = expected_from_group.sex
        and strata.age_group = expected_from_group.age_group
