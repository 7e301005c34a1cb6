-- The named periods and the calendar years, clipped to the days that the data covers.
with named as (
    select * from {{ ref('periods') }}
),

calendar as (
    select * from {{ ref('int_calendar') }}
),

years as (
    select
        'year_' || year as period_name,
        min(calendar_date) as start_date,
        max(calendar_date) as end_date
    from calendar
    group by year
),

wanted as (
    select * from named
    union all by name
    select years.* from years anti join named on years.period_name = named.period_name
)

select
    wanted.period_name,
    min(calendar.calendar_date) as start_date,
    max(calendar.calendar_date) as end_date,
    count(*)::integer as days,
    count(*) <= wanted.end_date - wanted.start_date as is_partial
from wanted
inner join calendar on calendar.calendar_date between wanted.start_date and wanted.end_date
where calendar.is_covered
group by wanted.period_name, wanted.start_date, wanted.end_date
