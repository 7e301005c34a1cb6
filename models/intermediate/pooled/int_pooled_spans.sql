{{ config(materialized='view') }}

with spans as (
    select * from {{ ref('int_spans') }}
),

asked as (
    select
        span_number,
        start_date,
        end_date,
        days,
        unnest([
            nullif(row_kind, 'backtest'),
            if(row_kind = 'iso_week', 'weekly_mortality', null),
            if(serves_towns, 'towns', null),
            if(period_kind = 'year', 'by_class', null)
        ]) as purpose
    from spans
)

select * from asked
where purpose is not null
