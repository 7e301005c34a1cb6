{{ config(materialized='table') }}

with estimates as (
    select * from {{ ref('int_estimates') }}
    where row_kind = 'period'
),

periods as (
    select * from {{ ref('int_periods') }}
)

select
    estimates.* exclude (row_kind, year, week),
    periods.start_date,
    periods.end_date,
    periods.days,
    periods.is_partial
from estimates
inner join periods on estimates.period_name = periods.period_name
