-- Deaths by reporting group and week. Zeros are left out.
with deaths as (
    select * from {{ ref('int_deaths') }}
),

calendar as (
    select * from {{ ref('int_calendar') }}
)

select
    deaths.province_code,
    deaths.reported_through,
    calendar.year,
    calendar.week,
    deaths.sex,
    deaths.age_from,
    sum(deaths.deaths)::integer as deaths
from deaths
inner join calendar on deaths.death_date = calendar.calendar_date
group by all
