{{ config(materialized='ephemeral') }}

-- Only the tables of deaths have these. No comparison can use a part of a day's count.
select
    coverage.municipality_code,
    coverage.province_code,
    deaths.death_date,
    calendar.year,
    calendar.week,
    deaths.age_from::integer as age_from,
    deaths.deaths,
    if(deaths.is_female, 'female', 'male') as sex
from {{ ref('load_deaths_in_gaps') }} as deaths
inner join {{ ref('int_coverage') }} as coverage
    on deaths.municipality_number = coverage.municipality_number
left join {{ ref('calendar') }} as calendar on deaths.death_date = calendar.calendar_date
