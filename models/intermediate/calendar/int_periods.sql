-- The named periods and those that come by themselves, clipped to the days that the data covers.
with named as (
    select * from {{ ref('int_named_periods') }}
),

calendar as (
    select * from {{ ref('calendar') }}
),

months as (
    select distinct
        year,
        month,
        make_date(year, month, 1) as first_day
    from calendar
),

by_themselves as (
    select
        'month' as period_kind,
        format('month_{}_{:02}', year, month) as period_name,
        first_day as start_date,
        last_day(first_day) as end_date
    from months
    union all
    select
        'year' as period_kind,
        'year_' || year as period_name,
        first_day as start_date,
        make_date(year, 12, 31) as end_date
    from months
    where month = 1
    union all
    select
        'summer' as period_kind,
        'summer_' || year as period_name,
        first_day as start_date,
        make_date(year, 8, 31) as end_date
    from months
    where month = 6
    union all
    select
        'winter' as period_kind,
        format('winter_{}_{:02}', year, (year + 1) % 100) as period_name,
        first_day as start_date,
        make_date(year + 1, 3, 31) as end_date
    from months
    where month = 12
),

wanted as (
    select
        named.*,
        coalesce(by_themselves.period_kind, 'named') as period_kind,
        true as serves_towns
    from named
    left join by_themselves on named.period_name = by_themselves.period_name
    union all by name
    select
        by_themselves.*,
        by_themselves.period_kind = 'year' as serves_towns
    from by_themselves
    anti join named on by_themselves.period_name = named.period_name
),

days as (
    select
        wanted.period_name,
        wanted.period_kind,
        wanted.serves_towns,
        calendar.is_provisional,
        wanted.end_date - wanted.start_date + 1 as days_wanted,
        calendar.calendar_date,
        calendar.month_day,
        count(*) over (partition by wanted.period_name, calendar.month_day) as times_in_period
    from wanted
    inner join calendar on calendar.calendar_date between wanted.start_date and wanted.end_date
    where calendar.is_covered
)

select
    period_name,
    period_kind,
    min(calendar_date) as start_date,
    max(calendar_date) as end_date,
    count(*)::integer as days,
    count(*) < max(days_wanted) as is_partial,
    bool_or(is_provisional) as is_provisional,
    bool_or(serves_towns) as serves_towns,
    -- How often it holds the same day of the year: 1 up to a year's length, 4 for four years.
    coalesce(round(avg(times_in_period) filter (where month_day != 229), 3), 1) as repeats
from days
group by period_name, period_kind
