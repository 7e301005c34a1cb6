select
    span_number,
    period_name,
    period_kind,
    year,
    week,
    week_start,
    start_date,
    end_date,
    days,
    is_partial,
    is_provisional
from {{ ref('int_spans') }}
where row_kind in ('weekly', 'period')
