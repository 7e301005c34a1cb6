select
    calendar_date,
    year,
    month,
    month_day,
    week,
    week_start,
    iso_year,
    iso_week,
    is_leap_year,
    is_covered,
    is_provisional,
    is_reference_year,
    is_excluded
from {{ ref('int_calendar') }}
