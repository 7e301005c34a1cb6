with deaths as (
    select * from {{ ref('int_deaths_weekly') }}
),

weeks as (
    select * from {{ ref('int_weeks') }}
),

reporting_groups as (
    select * from {{ ref('int_reporting_groups') }}
),

-- Towns can have deaths after a gap in their reports. Those are kept, in an incomplete week.
after_gaps as (
    select distinct
        deaths.province_code,
        deaths.year,
        deaths.week
    from deaths
    inner join weeks on deaths.year = weeks.year and deaths.week = weeks.week
    where deaths.reported_through < weeks.start_date
)

-- A week for which no town of the province reported is unknown, and gets no row.
select
    reporting_groups.province_code,
    weeks.year,
    weeks.week,
    weeks.week_start,
    weeks.days,
    weeks.is_partial,
    weeks.is_provisional,
    sum(
        if(
            reporting_groups.reported_through >= weeks.end_date,
            reporting_groups.municipalities, 0
        )
    )::integer as municipalities,
    bool_and(reporting_groups.reported_through >= weeks.end_date) as has_all_municipalities
from weeks
cross join reporting_groups
left join after_gaps
    on
        reporting_groups.province_code = after_gaps.province_code
        and weeks.year = after_gaps.year
        and weeks.week = after_gaps.week
group by
    reporting_groups.province_code, weeks.year, weeks.week, weeks.week_start,
    weeks.start_date, weeks.days, weeks.is_partial, weeks.is_provisional
having
    max(reporting_groups.reported_through) >= weeks.start_date or count(after_gaps.week) > 0
