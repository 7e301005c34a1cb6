-- Deaths by reporting group and week. Zeros are left out.
with deaths as (
    select * from {{ ref('int_deaths') }}
),

calendar as (
    select * from {{ ref('calendar') }}
)

select
    deaths.province_code,
    deaths.group_number,
    calendar.year,
    calendar.week,
    deaths.sex,
    deaths.age_from,
    sum(deaths.deaths)::integer as deaths,
    -- Those past the seventh day of week 52, which Maruotti's fit drops.
    sum(if(deaths.death_date - calendar.week_start >= 7, deaths.deaths, 0))::integer
        as leftover_deaths
from deaths
inner join calendar on deaths.death_date = calendar.calendar_date
group by all
