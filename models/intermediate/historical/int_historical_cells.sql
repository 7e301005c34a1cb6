{{ config(materialized='view_in_place') }}

with spans as (
    select * from {{ ref('int_spans') }}
),

weekly as (
    select * from {{ ref('int_historical_weekly_cells') }}
),

periods as (
    select * from {{ ref('int_historical_period_cells') }}
),

hidden as (
    select * from {{ ref('int_backtest_weeks') }}
)

select
    weekly.* exclude (design, year, week),  -- noqa: RF02
    spans.span_number
from weekly
inner join spans on weekly.year = spans.year and weekly.week = spans.week
where weekly.design = 'published'

union all by name

select
    periods.* exclude (period_name),  -- noqa: RF02
    spans.span_number
from periods
inner join spans on periods.period_name = spans.period_name

union all by name

select
    spans.span_number,
    weekly.province_code,
    weekly.sex,
    weekly.age_from,
    min(weekly.municipalities) as municipalities,
    {{ sum_slots() }}
from weekly
inner join hidden
    on weekly.design = hidden.design and weekly.year = hidden.year and weekly.week = hidden.week
inner join spans
    on hidden.design = spans.design and hidden.year = spans.year and hidden.span = spans.span
group by all
