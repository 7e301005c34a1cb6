with spans as (
    select
        'weekly' as row_kind,
        year,
        week
    from {{ ref('int_weeks') }}

    union all by name

    select
        'period' as row_kind,
        period_name,
        repeats
    from {{ ref('int_periods') }}

    union all by name

    select distinct
        'backtest' as row_kind,
        design,
        year,
        span
    from {{ ref('int_backtest_weeks') }}
)

select
    row_kind,
    design,
    period_name,
    year,
    week,
    span,
    coalesce(repeats, 1) as repeats,
    (row_number() over (order by row_kind, design, period_name, year, week, span))::integer
        as span_number
from spans
