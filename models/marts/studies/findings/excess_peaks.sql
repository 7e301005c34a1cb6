with weekly as (
    select * from {{ ref('excess_estimates_weekly') }}
    where sex = 'all' and age_group = 'all' and not is_partial
),

totals as (
    select * from {{ ref('excess_estimates') }}
    where sex = 'all' and age_group = 'all'
),

result as (
    -- A week belongs to the period that holds its middle day. Ties go to the later week.
    select
        totals.method,
        totals.period_name,
        totals.area_code,
        totals.area_level,
        totals.area_name,
        arg_max(weekly.week_start, (weekly.excess_deaths, weekly.week_start)) as peak_week_start,
        max(weekly.excess_deaths) as peak_excess_deaths,
        arg_max(weekly.week_start, (weekly.smr, weekly.week_start))
        filter (where weekly.smr is not null) as peak_smr_week_start,
        max(weekly.smr) as peak_smr
    from totals
    inner join weekly
        on
            totals.method = weekly.method
            and totals.area_code = weekly.area_code
            and totals.area_level = weekly.area_level
            and totals.area_name = weekly.area_name
    where weekly.week_start + 3 between totals.start_date and totals.end_date
    group by
        totals.method, totals.period_name, totals.area_code, totals.area_level, totals.area_name
)

select * from result
