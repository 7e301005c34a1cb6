{{ config(materialized='view') }}

with deaths as (
    select * from {{ ref('int_group_deaths') }}
),

calendar as (
    select * from {{ ref('calendar') }}
    where is_covered and not is_excluded
)

select
    calendar.calendar_date,
    coalesce(sum(deaths.deaths), 0)::integer as deaths
from calendar
left join deaths on calendar.calendar_date = deaths.death_date
group by all
