with calendar as (
    select * from {{ ref('calendar') }}
),

curve as (
    select * from {{ ref('late_registration') }}
),

release as (
    select
        max(calendar_date) as last_date,
        if(arg_max(month_day, calendar_date) = 1231, 'year_end', 'mid_year') as release_end
    from calendar
    where is_covered
),

-- If a filter took the next day out of every year, the release may have ended long after.
next_day as (
    select bool_or(calendar.is_covered) is not false as is_in_file
    from calendar
    cross join release
    where
        calendar.month_day = strftime(release.last_date + 1, '%m%d')::integer
        and calendar.calendar_date < release.last_date
        and release.release_end = 'mid_year'
)

select
    calendar.calendar_date,
    curve.share_to_come,
    curve.relative_sd
from release
cross join next_day
inner join curve on release.release_end = curve.release_end
inner join calendar on release.last_date - curve.days_before_end = calendar.calendar_date
where
    calendar.is_covered and next_day.is_in_file and curve.share_to_come > 0
    -- ISTAT closes a year before it publishes any day of the next.
    and calendar.year = year(release.last_date)
