with daily as (
    select * from {{ ref('load_registered_covid') }}
),

weeks as (
    select * from {{ ref('int_weeks') }}
)

-- A week is known if each of its days is, or each since the first bulletin.
select
    daily.region_code,
    weeks.year,
    weeks.week,
    weeks.week_start,
    case
        when
            count(daily.deaths) = weeks.end_date + 1
            - coalesce(max(if(daily.is_first_bulletin, daily.report_date, null)), weeks.start_date)
            then sum(daily.deaths)::integer
    end as registered_deaths
from daily
inner join weeks on daily.report_date between weeks.start_date and weeks.end_date
group by
    daily.region_code, weeks.year, weeks.week, weeks.week_start, weeks.start_date, weeks.end_date
