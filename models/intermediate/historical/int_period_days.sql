-- The days whose deaths make up each period, and each of its reference years.
with periods as (
    select * from {{ ref('int_periods') }}
),

reference_years as (
    select * from {{ ref('int_reference_years') }}
),

served as (
    select periods.* from periods
    where year(periods.start_date) in (select reference_years.year from reference_years)
),

{{ period_days('served', ref('calendar')) }}

select
    period_days.period_name,
    period_days.year,
    period_days.source_date,
    period_days.weight,
    coalesce(reference_years.slot, 0) as slot  -- 0 is the period itself
from period_days
left join reference_years
    on
        period_days.year = reference_years.year
        and period_days.reference_year = reference_years.reference_year
