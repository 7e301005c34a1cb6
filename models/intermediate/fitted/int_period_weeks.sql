-- How many of each week's days lie in each period.
with periods as (
    select * from {{ ref('int_periods') }}
),

calendar as (
    select * from {{ ref('calendar') }}
)

select
    periods.period_name,
    calendar.year,
    calendar.week,
    min(calendar.calendar_date) as start_date,
    max(calendar.calendar_date) as end_date,
    count(*)::integer as days
from periods
inner join calendar on calendar.calendar_date between periods.start_date and periods.end_date
where calendar.is_covered
group by all
