{{ config(materialized='view') }}

with days as (
    select
        calendar_date,
        year,
        count(*) over (partition by year) as days_in_year
    from {{ ref('calendar') }}
    where is_covered and not is_excluded
),

by_group as (
    select
        gap_days.group_number,
        days.year,
        count(*) / max(days.days_in_year) as share_missing
    from {{ ref('int_gap_days') }} as gap_days
    inner join days on gap_days.calendar_date = days.calendar_date
    group by all
)

select
    coverage.municipality_code,
    by_group.year,
    by_group.share_missing
from by_group
inner join {{ ref('int_coverage') }} as coverage on by_group.group_number = coverage.group_number
