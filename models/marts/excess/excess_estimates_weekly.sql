{{ config(materialized='table') }}

with estimates as (
    select * from {{ ref('int_historical_weekly') }}
    union all by name
    select * from {{ ref('int_fitted_baselines') }}
    where row_kind = 'weekly'
),

weeks as (
    select * from {{ ref('int_weeks') }}
),

areas as (
    select * from {{ ref('int_areas') }}
),

age_groups as (
    select * from {{ ref('int_known_groups') }}
)

select
    estimates.method,
    estimates.year,
    estimates.week,
    weeks.week_start,
    weeks.start_date,
    weeks.end_date,
    weeks.days,
    weeks.is_partial,
    weeks.is_provisional,
    {{ estimate_columns() }}
from estimates
inner join weeks on estimates.year = weeks.year and estimates.week = weeks.week
inner join areas on estimates.area_code = areas.area_code
inner join age_groups
    on estimates.sex = age_groups.sex and estimates.age_group = age_groups.age_group
