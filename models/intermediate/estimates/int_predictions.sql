{{ config(materialized='view') }}

with historical as (
    select * from {{ ref('int_historical_estimates') }}
    union all
    select * from {{ ref('int_historical_town_estimates') }}
),

pooled as (
    select * from {{ ref('pooled_answers') }}
    where purpose in ('period', 'towns')
),

fitted as (
    select * from {{ ref('fit_negative_binomial') }}
    union all by name
    select * from {{ ref('fit_small_area') }}
    union all by name
    select
        *,
        'backtest' as row_kind
    from ({{ part_of(ref('fit_backtests'), 'predictions') }})
),

spans as (
    select * from {{ ref('int_spans') }}
)

select * from historical

union all by name

select
    * exclude (purpose, variance),
    {{ as_method("'pooled'") }} as method
from pooled

union all by name

select
    {{ as_method('fitted.method') }} as method,
    spans.span_number,
    fitted.area_code,
    fitted.sex,
    fitted.age_group,
    fitted.municipalities,
    fitted.observed_deaths,
    fitted.expected_deaths,
    fitted.expected_lower,
    fitted.expected_upper,
    fitted.predicted_lower,
    fitted.predicted_upper
from fitted
inner join spans
    on
        fitted.row_kind = spans.row_kind
        and fitted.year is not distinct from spans.year
        and fitted.week is not distinct from spans.week
        and coalesce(fitted.period_name, fitted.design || fitted.span, '')
        = coalesce(spans.period_name, spans.design || spans.span, '')
