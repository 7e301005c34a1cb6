with deaths as (
    select * from {{ ref('int_group_deaths') }}
),

periods as (
    select * from {{ ref('int_periods') }}
),

days as (
    select
        period_name,
        unnest(generate_series(start_date, end_date, interval 1 day))::date as calendar_date
    from periods
)

select
    days.period_name,
    deaths.province_code,
    deaths.group_number,
    deaths.sex,
    deaths.age_from,
    sum(deaths.deaths)::integer as deaths
from deaths
inner join days on deaths.death_date = days.calendar_date
group by all
