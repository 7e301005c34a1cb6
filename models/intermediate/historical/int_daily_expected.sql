{{ config(materialized='view') }}

with deaths as (
    select * from {{ ref('int_group_deaths') }}
),

calendar as (
    select * from {{ ref('int_calendar') }}
    where is_covered
),

reporting_groups as (
    select * from {{ ref('int_reporting_groups') }}
),

classes as (
    select * from {{ ref('age_classes') }}
),

-- Each day of the year is a period of its own, so it follows the rule for short ranges.
days_of_the_year as (
    select
        month_day as period_name,
        min(calendar_date) as start_date,
        min(calendar_date) as end_date
    from calendar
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
)

-- The expectation of each group together with all those that reported for longer.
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
