{{ config(materialized='ephemeral') }}

with weeks as (
    select * from {{ ref('int_weeks') }}
),

reporting_groups as (
    select * from {{ ref('int_reporting_groups') }}
),

gaps as (
    select * from {{ ref('int_span_gaps') }}
    where row_kind = 'weekly'
),

with_deaths_in_gaps as (
    select distinct
        province_code,
        year,
        week
    from {{ ref('int_deaths_in_gaps') }}
)

-- A week for which no town of the province reported is unknown, and gets no row.
select
    reporting_groups.province_code,
    weeks.year,
    weeks.week,
    weeks.week_start,
    weeks.days,
    weeks.is_partial,
    weeks.is_provisional,
    sum(if(gaps.week is null, reporting_groups.municipalities, 0))::integer as municipalities,
    bool_and(gaps.week is null) as has_all_municipalities
from weeks
cross join reporting_groups
left join gaps
    on
        reporting_groups.group_number = gaps.group_number
        and weeks.year = gaps.year
        and weeks.week = gaps.week
left join with_deaths_in_gaps
    on
        reporting_groups.province_code = with_deaths_in_gaps.province_code
        and weeks.year = with_deaths_in_gaps.year
        and weeks.week = with_deaths_in_gaps.week
group by all
having bool_or(gaps.lacks_every_day is not true) or count(with_deaths_in_gaps.week) > 0
