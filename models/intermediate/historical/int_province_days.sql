{{ config(materialized='view_in_place') }}

with calendar as (
    select * from {{ ref('int_calendar') }}
    where is_covered
),

reference_years as (
    select * from {{ ref('int_reference_years') }}
),

reporting_groups as (
    select * from {{ ref('int_compared_groups') }}
)

select
    reporting_groups.province_code,
    calendar.calendar_date,
    calendar.month_day,
    sum(reporting_groups.municipalities)::integer as municipalities
from calendar
cross join reporting_groups
anti join {{ ref('int_gap_days') }} as gap_days
    on
        reporting_groups.group_number = gap_days.group_number
        and calendar.calendar_date = gap_days.calendar_date
where calendar.year in (select reference_years.year from reference_years)
group by all
