select
    deaths.municipality_code,
    deaths.province_code,
    deaths.group_number,
    days.calendar_date as death_date,
    days.year,
    days.week,
    deaths.sex,
    deaths.age_from,
    (sum(deaths.deaths) * min(days.weight))::decimal(12, 4) as deaths
from {{ ref('int_deaths') }} as deaths
inner join {{ ref('int_stand_in_days') }} as days
    on deaths.group_number = days.group_number and deaths.death_date = days.source_date
group by all
