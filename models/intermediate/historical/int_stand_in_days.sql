-- The historical baselines need every day of their years. Where a town lacks one, the same date of
-- the reference years that it has stands in. Without any, `source_date` is null.
with calendar as (
    select * from {{ ref('calendar') }}
),

gap_days as (
    select * from {{ ref('int_gap_days') }}
),

covered as (
    select * from calendar
    where is_covered
),

needed as (
    select calendar.*
    from calendar
    cross join {{ ref('int_settings') }} as settings
    where
        calendar.year <= settings.reference_last_year
        and calendar.calendar_date <= (select max(covered.calendar_date) from covered)
        and calendar.year in (select covered.year from covered)
        and calendar.month_day in (select covered.month_day from covered)
),

unknown_days as (
    select * from gap_days
    union all
    select
        reporting_groups.group_number,
        needed.calendar_date
    from needed
    cross join {{ ref('int_reporting_groups') }} as reporting_groups
    where not needed.is_covered
),

sources as (
    select
        unknown_days.group_number,
        unknown_days.calendar_date,
        others.calendar_date as source_date
    from unknown_days
    inner join needed on unknown_days.calendar_date = needed.calendar_date
    inner join covered as others
        on if(needed.month_day = 229, 228, needed.month_day) = others.month_day
    anti join gap_days
        on
            unknown_days.group_number = gap_days.group_number
            and others.calendar_date = gap_days.calendar_date
    where others.is_reference_year
)

select
    unknown_days.group_number,
    unknown_days.calendar_date,
    needed.year,
    needed.week,
    needed.is_reference_year,
    sources.source_date,
    1 / count(*) over (partition by unknown_days.group_number, unknown_days.calendar_date) as weight
from unknown_days
inner join needed on unknown_days.calendar_date = needed.calendar_date
left join sources
    on
        unknown_days.group_number = sources.group_number
        and unknown_days.calendar_date = sources.calendar_date
