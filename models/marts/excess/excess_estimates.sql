{{ config(materialized='table') }}

with estimates as (
    select * from {{ ref('int_historical_periods') }}
    union all by name
    select * from {{ ref('int_historical_municipalities') }}
    union all by name
    select * from {{ ref('int_fitted_baselines') }}
    where row_kind = 'period'
),

periods as (
    select * from {{ ref('int_periods') }}
),

areas as (
    select * from {{ ref('int_areas') }}
),

age_groups as (
    select * from {{ ref('int_known_groups') }}
)

select
    estimates.method,
    estimates.period_name,
    periods.start_date,
    periods.end_date,
    periods.days,
    periods.is_partial,
    {{ estimate_columns() }}
from estimates
inner join periods on estimates.period_name = periods.period_name
inner join areas on estimates.area_code = areas.area_code
inner join age_groups
    on estimates.sex = age_groups.sex and estimates.age_group = age_groups.age_group
