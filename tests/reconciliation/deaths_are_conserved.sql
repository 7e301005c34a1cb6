-- No layer gains or loses a death, in any year.
with loaded as (
    select
        year(death_date) as year,
        sum(deaths) as deaths
    from (
        select * from {{ ref('load_deaths') }}
        union all
        select * from {{ ref('load_deaths_in_gaps') }}
    )
    group by all
),

daily as (
    select
        year(death_date) as year,
        sum(deaths) as deaths
    from {{ ref('deaths_daily') }}
    group by all
),

weekly as (
    select
        year,
        sum(deaths) as deaths
    from {{ ref('deaths_weekly') }}
    group by all
    having sum(deaths) > 0
)

select
    loaded.year,
    loaded.deaths as loaded_deaths,
    daily.deaths as daily_deaths,
    weekly.deaths as weekly_deaths
from loaded
full join daily on loaded.year = daily.year
full join weekly on loaded.year = weekly.year
where loaded.deaths is distinct from daily.deaths or loaded.deaths is distinct from weekly.deaths
