-- All 52 weeks of every year. One that the data does not cover has no days.
with calendar as (
    select * from {{ ref('int_calendar') }}
),

excluded as (
    select * from {{ ref('excluded_periods') }}
)

select
    year,
    week,
    week_start,
    (count(*) filter (where is_covered))::integer as days,
    max(calendar_date) filter (where is_covered) as end_date,
    not bool_and(is_covered) as is_partial,
    bool_or(exists (
        select 1 from excluded
        where calendar.calendar_date between excluded.start_date and excluded.end_date
    )) as is_excluded
from calendar
group by all
