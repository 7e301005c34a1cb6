with daily as (
    select
        year(death_date) as year,
        sum(heat_deaths) as heat_deaths,
        sum(cold_deaths) as cold_deaths
    from {{ ref('heat_deaths_daily') }}
    group by all
),

yearly as (
    select * from {{ ref('heat_deaths') }}
    where area_code = 'IT' and sex = 'all' and age_group = 'all' and period_kind = 'year'
)

select daily.year
from daily
full join yearly on daily.year = year(yearly.start_date)
where coalesce(
    abs(daily.heat_deaths - yearly.heat_deaths) + abs(daily.cold_deaths - yearly.cold_deaths), 1
) > 0.05  -- the rounding of 40,000 days
