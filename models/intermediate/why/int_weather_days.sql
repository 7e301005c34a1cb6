-- It runs on past the deaths, as far as the temperatures do, but for a year at most.
with calendar as (
    select * from {{ ref('calendar') }}
),

extent as (
    select
        min(calendar_date) as first_date,
        max(calendar_date) filter (where is_covered) as last_date,
        (select max(weather.date) from {{ ref('int_temperatures') }} as weather) as last_temperature
    from calendar
),

days as (
    select
        last_date,
        unnest(generate_series(
            first_date,
            least(greatest(last_temperature, last_date), last_date + 364),
            interval 1 day
        ))::date as calendar_date
    from extent
)

select
    days.calendar_date,
    days.calendar_date > days.last_date as is_ahead,
    coalesce(calendar.is_covered and not calendar.is_excluded, false) as is_ordinary,
    coalesce(calendar.is_excluded, false) as is_excluded
from days
left join calendar on days.calendar_date = calendar.calendar_date
