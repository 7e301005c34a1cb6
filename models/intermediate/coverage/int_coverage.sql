-- A reporting group is the towns of one province that have the same gaps, which for most is none.
with towns as (
    select * from {{ ref('stg_istat__municipalities') }}
),

release as (
    select max(calendar_date) as last_date from {{ ref('load_days') }}
    where is_covered
),

gaps as (
    select
        municipality_code,
        min(start_date) - 1 as day_before_first,
        max(end_date) as last_missing_date,
        list([start_date, end_date] order by start_date) as runs
    from {{ ref('load_gaps') }}
    group by municipality_code
)

select
    towns.municipality_code,
    towns.municipality_number,
    towns.municipality_name,
    towns.province_code,
    towns.region_code,
    coalesce(gaps.day_before_first, release.last_date) as reported_through,
    coalesce(gaps.last_missing_date < release.last_date, true) as reported_last_day,
    (dense_rank() over (order by towns.province_code, gaps.runs) - 1)::integer as group_number
from towns
cross join release
left join gaps on towns.municipality_code = gaps.municipality_code
