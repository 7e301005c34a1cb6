with cells as (
    select
        *,
        round({{ slot_mean('mean') }}, 9) as expected_deaths,
        round({{ slot_mean('rate') }}, 9) as expected_deaths_age_adjusted
    from {{ ref('int_historical_weekly_cells') }}
    where design = 'published'
),

weeks as (
    select * from {{ ref('int_weeks') }}
)

select
    cells.province_code,
    cells.year,
    cells.week,
    weeks.week_start,
    weeks.days,
    weeks.is_partial,
    weeks.is_provisional,
    cells.sex,
    cells.age_from,
    cells.municipalities,
    cells.observed_deaths,
    cells.expected_deaths,
    cells.expected_deaths_age_adjusted,
    round(cells.observed_deaths - cells.expected_deaths, 9) as excess_deaths,
    round(cells.observed_deaths - cells.expected_deaths_age_adjusted, 9)
        as excess_deaths_age_adjusted,
    'historical_mean' as method,
    'historical_rate' as method_age_adjusted,
    {{ has_all_municipalities('cells') }}
from cells
inner join weeks on cells.year = weeks.year and cells.week = weeks.week
