{{ config(materialized='ephemeral') }}

-- A forecast's reference is the five years before. A holdout's is the other reference years.
with targets as (
    select distinct
        design,
        year
    from {{ ref('int_backtest_weeks') }}
),

years as (
    select distinct
        year,
        is_reference_year
    from {{ ref('int_weeks') }}
)

select
    targets.design,
    targets.year,
    years.year as reference_year,
    row_number() over (partition by targets.design, targets.year order by years.year) as slot
from targets
cross join years
where
    case targets.design
        when 'in_sample' then years.is_reference_year
        when 'holdout' then years.is_reference_year and years.year != targets.year
        else years.year between targets.year - 5 and targets.year - 1
    end
