with spans as (
    select
        'weekly' as row_kind,
        year,
        week,
        week_start,
        start_date,
        end_date,
        days,
        is_partial,
        is_provisional
    from {{ ref('int_weeks') }}

    union all by name

    select
        'iso_week' as row_kind,
        iso_year,
        iso_week,
        date_trunc('week', calendar_date)::date as week_start,
        min(calendar_date) as start_date,
        max(calendar_date) as end_date,
        count(*)::integer as days,
        count(*) < 7 as is_partial,
        bool_or(is_provisional) as is_provisional
    from {{ ref('calendar') }}
    where is_covered
    group by all

    union all by name

    select
        *,
        'period' as row_kind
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
    * exclude (repeats),
    coalesce(repeats, 1) as repeats,
    (row_number() over (order by row_kind, start_date, design, period_name, year, span))::integer
        as span_number
from spans
