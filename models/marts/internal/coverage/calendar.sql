with file_days as (
    select * from {{ ref('load_days') }}
),

settings as (
    select * from {{ ref('int_settings') }}
),

excluded as (
    select * from {{ ref('excluded_periods') }}
),

release as (
    select max(calendar_date) as last_date from file_days
    where is_covered
),

whole_years as (
    select
        unnest(generate_series(
            make_date(year(min(file_days.calendar_date)), 1, 1),
            make_date(year(max(release.last_date)), 12, 31),
            interval 1 day
        ))::date as calendar_date
    from file_days
    cross join release
),

days as (
    select
        whole_years.calendar_date,
        year(whole_years.calendar_date)::integer as year,
        least(52, (dayofyear(whole_years.calendar_date) + 6) // 7)::integer as week,
        file_days.calendar_date is not null as is_in_file,
        file_days.is_covered is true as is_covered,
        whole_years.calendar_date <= release.last_date as is_reported,
        release.last_date - whole_years.calendar_date as days_before_end
    from whole_years
    cross join release
    left join file_days on whole_years.calendar_date = file_days.calendar_date
)

select
    days.calendar_date,
    days.year,
    days.week,
    month(days.calendar_date)::integer as month,
    (100 * month(days.calendar_date) + day(days.calendar_date))::integer as month_day,
    make_date(days.year, 1, 1) + 7 * (days.week - 1) as week_start,
    isoyear(days.calendar_date)::integer as iso_year,
    weekofyear(days.calendar_date)::integer as iso_week,
    dayofyear(make_date(days.year, 12, 31)) = 366 as is_leap_year,
    days.is_covered,
    days.days_before_end between 0 and settings.provisional_days - 1 as is_provisional,
    -- A year that the data ends in cannot serve as a reference.
    days.year between settings.reference_first_year and settings.reference_last_year
    and bool_or(days.is_covered) over (partition by days.year)
    and bool_and(days.is_reported or not days.is_in_file) over (partition by days.year)
        as is_reference_year,
    exists(
        select 1 from excluded
        where days.calendar_date between excluded.start_date and excluded.end_date
    ) as is_excluded
from days
cross join settings
