with days as (
    select * from {{ ref('stored_excess_deaths_daily') }}
),

cells as (
    select * from {{ ref('stored_cells') }}
),

calendar_days as (
    select * from {{ ref('calendar') }}
)

select
    days.* exclude (cell_number),  -- noqa: RF02
    cells.province_code,
    cells.sex,
    cells.ten_year_group as age_group,
    cells.age_from,
    cells.ten_year_age_to as age_to,
    calendar_days.iso_year,
    calendar_days.iso_week,
    round(days.observed_deaths - days.expected_deaths, 9) as excess_deaths
from days
inner join cells on days.cell_number = cells.cell_number
inner join calendar_days on days.death_date = calendar_days.calendar_date
