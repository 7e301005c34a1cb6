with days as (
    {{ part_of(ref('fit_pooled'), 'days') }}
),

calendar as (
    select * from {{ ref('calendar') }}
    where is_covered
)

select
    days.calendar_date,
    days.year,
    days.week,
    days.weight,
    days.deaths_a_day,
    days.years_learned
from days
semi join calendar on days.calendar_date = calendar.calendar_date
