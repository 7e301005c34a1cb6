-- Italy's weekly estimate is the sum of the table to sum.
with cells as (
    select
        year,
        week,
        sum(observed_deaths) as observed_deaths,
        sum(expected_deaths) as expected_deaths
    from {{ ref('excess_deaths_weekly') }}
    group by all
),

estimates as (
    select * from {{ ref('excess_estimates_weekly') }}
    where method = 'historical_mean' and area_code = 'IT' and age_group = 'all'
    qualify sex = min(sex) over ()  -- both sexes, or the one that the file holds
)

select
    cells.year,
    cells.week
from cells
full join estimates on cells.year = estimates.year and cells.week = estimates.week
where
    cells.observed_deaths is distinct from estimates.observed_deaths
    or abs(cells.expected_deaths - estimates.expected_deaths) > 0.001  -- estimates are rounded
