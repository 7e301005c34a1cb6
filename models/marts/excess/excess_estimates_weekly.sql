with estimates as (
    select * from {{ ref('int_estimates') }}
    where row_kind = 'weekly'
),

weeks as (
    select * from {{ ref('int_weeks') }}
)

select
    estimates.* exclude (row_kind, period_name),
    weeks.* exclude (year, week, is_reference_year)
from estimates
inner join weeks on estimates.year = weeks.year and estimates.week = weeks.week
