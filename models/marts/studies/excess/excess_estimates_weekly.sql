with estimates as (
    select * from {{ ref('int_estimates') }}
),

spans as (
    select * from {{ ref('int_spans') }}
    where row_kind = 'weekly'
)

select
    estimates.* exclude (span_number),  -- noqa: RF02
    spans.year,
    spans.week,
    spans.week_start,
    spans.start_date,
    spans.end_date,
    spans.days,
    spans.is_partial,
    spans.is_provisional,
    {{ columns_of(derived_figures()) }}
from estimates
inner join spans on estimates.span_number = spans.span_number
