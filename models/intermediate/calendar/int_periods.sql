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
),

days as (
    select
        wanted.period_name,
        wanted.end_date - wanted.start_date + 1 as days_wanted,
        calendar.calendar_date,
        calendar.month_day,
        count(*) over (partition by wanted.period_name, calendar.month_day) as times_in_period
    from wanted
    inner join calendar on calendar.calendar_date between wanted.start_date and wanted.end_date
    where calendar.is_covered
)

select
    period_name,
    min(calendar_date) as start_date,
    max(calendar_date) as end_date,
    count(*)::integer as days,
    count(*) < max(days_wanted) as is_partial,
    -- How often it holds the same day of the year: 1 up to a year's length, 4 for four years.
    coalesce(round(avg(times_in_period) filter (where month_day != 229), 3), 1) as repeats
from days
group by period_name
