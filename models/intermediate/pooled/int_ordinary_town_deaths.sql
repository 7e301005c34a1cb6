{{ config(materialized='view') }}

with deaths as (
    select * from {{ ref('int_deaths') }}
),

calendar as (
    select * from {{ ref('calendar') }}
    where not is_excluded
),

classes as (
    select * from {{ ref('int_age_group_classes') }}
    where age_group in {{ henrys_age_groups() }}
)

select
    deaths.municipality_code,
    calendar.year,
    deaths.sex,
    classes.age_group,
    sum(deaths.deaths)::integer as deaths
from deaths
inner join calendar on deaths.death_date = calendar.calendar_date
inner join classes on deaths.age_from = classes.age_from
group by all
