{{ config(materialized='view') }}

with calendar as (
    select * from {{ ref('int_calendar') }}
    where is_covered
),

reference_years as (
    select * from {{ ref('int_reference_years') }}
),

reporting_groups as (
    select * from {{ ref('int_reporting_groups') }}
)

select
    reporting_groups.province_code,
    calendar.calendar_date,
    calendar.month_day,
    calendar.iso_year,
    calendar.iso_week,
    min(reporting_groups.reported_through) as first_group,
    sum(reporting_groups.municipalities)::integer as municipalities
from calendar
inner join reporting_groups on calendar.calendar_date <= reporting_groups.reported_through
where calendar.year in (select reference_years.year from reference_years)
group by all
