{{ config(materialized='table_in_place') }}

with weekly as (
    select * from {{ ref('int_historical_weekly_cells') }}
    where design = 'published'
),

cells as (
    select * from {{ ref('stored_cells') }}
),

spans as (
    select * from {{ ref('stored_spans') }}
)

select
    cells.cell_number,
    spans.span_number,
    'historical_mean' as method,
    weekly.municipalities,
    weekly.observed_deaths,
    round({{ slot_mean('mean') }}, 9) as expected_deaths,
    round({{ slot_mean('rate') }}, 9) as expected_deaths_age_adjusted,
    {{ has_all_municipalities('weekly') }}
from weekly
inner join cells
    on
        weekly.province_code = cells.province_code
        and weekly.sex = cells.sex
        and weekly.age_from = cells.age_from
inner join spans on weekly.year = spans.year and weekly.week = spans.week
order by cells.cell_number, spans.span_number
