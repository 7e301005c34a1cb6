with pooled as (
    select * from {{ ref('pooled_days') }}
),

same_years as (
    {{ part_of(ref('fit_pooled'), 'years_before_learning') }}
),

later as (
    {{ part_of(ref('fit_pooled'), 'pre_pandemic_days') }}
)

select
    pooled.*,
    pooled.year as shares_year
from pooled
semi join same_years on pooled.year = same_years.year
union all by name
select
    later.*,
    coalesce(
        (select max(same_years.year) from same_years),
        (select min(all_days.year) from pooled as all_days)
    ) as shares_year
from later
semi join pooled on later.calendar_date = pooled.calendar_date
