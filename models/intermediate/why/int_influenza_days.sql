-- All the file's deaths, made up for late ones and for towns that did not report, less COVID-19's.
with by_class as (
    select
        death_date,
        sex,
        age_from,
        sum(deaths) as deaths
    from {{ ref('int_group_deaths') }}
    where exists (select 1 from {{ ref('load_influenza') }})
    group by all
),

series as (
    select * from {{ ref('int_heat_series') }}
    where series = 0 or age_group != 'all'
),

counts as (
    select
        series.series,
        by_class.death_date,
        sum(by_class.deaths) as deaths,
        -- The bulletin has no ages, so each group takes its share of that day's deaths.
        sum(by_class.deaths) / max(sum(by_class.deaths)) over (partition by by_class.death_date)
            as share
    from by_class
    inner join series on by_class.age_from between series.age_from and coalesce(series.age_to, 999)
    group by series.series, by_class.death_date
),

unreported as (
    select
        gaps.calendar_date,
        sum({{ exact('sizes.share * (1 - gaps.share_reported)') }})::double as share
    from {{ ref('int_province_gaps') }} as gaps
    inner join {{ ref('int_province_sizes') }} as sizes on gaps.province_code = sizes.province_code
    group by all
),

covid as (
    select
        report_date,
        sum(registered_deaths) as deaths
    from {{ ref('registered_covid_daily') }}
    group by all
),

days as (
    select
        calendar.*,
        1 - coalesce(unreported.share, 0) as reported,
        exists(
            select 1 from {{ ref('influenza_breaks') }} as breaks
            where calendar.calendar_date between breaks.start_date and breaks.end_date
        ) as is_left_out
    from {{ ref('calendar') }} as calendar
    left join unreported on calendar.calendar_date = unreported.calendar_date
    qualify
        calendar.calendar_date <= max(if(calendar.is_covered, calendar.calendar_date, null)) over ()
)

select
    series.series,
    days.calendar_date,
    days.is_left_out,
    days.is_covered and not days.is_excluded as is_ordinary,
    case
        when days.is_covered and days.reported >= 0.5 and not days.is_left_out
            then
                coalesce(counts.deaths, 0) * (1 + coalesce(late.share_to_come, 0)) / days.reported
                - coalesce(counts.share * covid.deaths, 0)
    end as deaths
from series
cross join days
left join counts on series.series = counts.series and days.calendar_date = counts.death_date
left join covid on days.calendar_date = covid.report_date
left join {{ ref('late_registration_by_day') }} as late on days.calendar_date = late.calendar_date
