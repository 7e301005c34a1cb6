{{ config(materialized='view') }}

-- Each number of reference years and of predicted years that an interval may need.
with periods as (
    select * from {{ ref('int_periods') }}
),

reference_years as (
    select * from {{ ref('int_reference_years') }}
),

repeats as (
    select repeats from periods
    union
    select 1 as repeats
),

-- A forecast backtest looks back five years, whatever the reference years are.
years as (
    select unnest(range(2, greatest(max(slot), 5) + 1))::integer as years from reference_years
)

select
    years.years,
    repeats.repeats
from years
cross join repeats
