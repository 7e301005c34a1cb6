with calendar as (
    select * from {{ ref('calendar') }}
)

select
    year,
    week,
    week_start,
    is_reference_year,
    min(calendar_date) filter (where is_covered) as start_date,
    max(calendar_date) filter (where is_covered) as end_date,
    (count(*) filter (where is_covered))::integer as days,
    not bool_and(is_covered) as is_partial,
    bool_or(is_provisional) as is_provisional
from calendar
group by all
having bool_or(is_covered)
