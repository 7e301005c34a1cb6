-- All 52 weeks of every year. One that the data does not cover has no days.
with calendar as (
    select * from {{ ref('calendar') }}
)

select
    year,
    week,
    week_start,
    (count(*) filter (where is_covered))::integer as days,
    max(calendar_date) filter (where is_covered) as end_date,
    not bool_and(is_covered) as is_partial,
    bool_or(is_excluded) as is_excluded
from calendar
group by all
